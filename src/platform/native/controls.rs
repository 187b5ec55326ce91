//! Turns a desktop window's events into flying input.

use crate::camera::Input;
use glam::DVec2;
use winit::event::{KeyEvent, MouseButton, MouseScrollDelta, WindowEvent};
use winit::keyboard::{KeyCode, ModifiersState, PhysicalKey};
use winit::window::{CursorGrabMode, Window};

/// A press that travels further than this is a drag, and no click.
const CLICK_TRAVEL_PX: f64 = 4.0;
const PIXELS_PER_NOTCH: f64 = 100.0;

#[derive(Default)]
pub struct Controls {
    cursor_px: DVec2,
    /// How far the cursor has moved since the button went down, while it is down.
    drag_travel_px: Option<f64>,
    grabbed: bool,
    in_chord: bool,
}

impl Controls {
    pub fn window_event(&mut self, event: &WindowEvent, window: &Window, input: &mut Input) {
        match event {
            WindowEvent::KeyboardInput { event, is_synthetic: false, .. } => {
                self.key(event, window, input);
            }
            WindowEvent::ModifiersChanged(modifiers) => {
                self.in_chord = !(modifiers.state() - ModifiersState::SHIFT).is_empty();
                if self.in_chord {
                    input.release_all();
                }
            }
            WindowEvent::Focused(false) => {
                input.release_all();
                self.drag_travel_px = None;
                self.release(window);
            }
            WindowEvent::MouseInput { button: MouseButton::Left, state, .. } => {
                if state.is_pressed() {
                    self.drag_travel_px = Some(0.0);
                } else if self.drag_travel_px.take().is_some_and(|px| px <= CLICK_TRAVEL_PX) {
                    self.grab(window);
                }
            }
            WindowEvent::CursorMoved { position, .. } => {
                let cursor_px = DVec2::new(position.x, position.y) / window.scale_factor();
                let step_px = cursor_px - std::mem::replace(&mut self.cursor_px, cursor_px);
                if let (Some(travel_px), false) = (&mut self.drag_travel_px, self.grabbed) {
                    *travel_px += step_px.length();
                    input.look(step_px.x, step_px.y);
                }
            }
            WindowEvent::MouseWheel { delta, .. } => input.wheel(match *delta {
                MouseScrollDelta::LineDelta(_, lines) => f64::from(lines),
                MouseScrollDelta::PixelDelta(pixels) => pixels.y / PIXELS_PER_NOTCH,
            }),
            _ => {}
        }
    }

    /// The mouse's own motion, which goes on where a grabbed cursor stops.
    pub fn mouse_motion(&self, (dx_px, dy_px): (f64, f64), input: &mut Input) {
        if self.grabbed {
            input.look(dx_px, dy_px);
        }
    }

    fn key(&mut self, event: &KeyEvent, window: &Window, input: &mut Input) {
        let code = match (event.logical_key.to_text(), event.physical_key) {
            // These two go by their sign, wherever the layout puts it.
            (Some("+"), _) => KeyCode::NumpadAdd,
            (Some("-"), _) => KeyCode::NumpadSubtract,
            (_, PhysicalKey::Code(code)) => code,
            (_, PhysicalKey::Unidentified(_)) => return,
        };
        if code == KeyCode::Escape {
            self.release(window);
        } else if !self.in_chord {
            // winit names its key codes as the W3C does.
            input.key(&format!("{code:?}"), event.state.is_pressed());
        }
    }

    /// Each system has only one of the two modes. With neither, dragging still looks around.
    fn grab(&mut self, window: &Window) {
        self.grabbed = [CursorGrabMode::Locked, CursorGrabMode::Confined]
            .into_iter()
            .any(|mode| window.set_cursor_grab(mode).is_ok());
        window.set_cursor_visible(!self.grabbed);
    }

    fn release(&mut self, window: &Window) {
        self.grabbed &= window.set_cursor_grab(CursorGrabMode::None).is_err();
        window.set_cursor_visible(!self.grabbed);
    }
}
