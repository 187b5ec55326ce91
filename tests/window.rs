//! The desktop window, on a virtual X display, worked by `xdotool`.
#![cfg(target_os = "linux")]

use std::collections::HashMap;
use std::io::{BufRead, BufReader};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::{Duration, Instant};

const VIEW: &str = "seed=test&x=0&y=9000&z=0&yaw=90&quality=low&scale=0.25&detail=0.125&still=1";
/// Only so that a failure ends.
const PATIENCE: Duration = Duration::from_secs(180);

/// A process that ends with the test.
struct Running(Child, BufReader<ChildStdout>);

impl Running {
    fn start(command: &mut Command) -> Self {
        let spawned = command.stdout(Stdio::piped()).spawn();
        let mut child = spawned.unwrap_or_else(|error| panic!("{command:?}: {error}"));
        let output = BufReader::new(child.stdout.take().unwrap());
        Self(child, output)
    }

    fn line(&mut self) -> String {
        let mut line = String::new();
        assert_ne!(self.1.read_line(&mut line).unwrap(), 0, "the process ended");
        line.trim().to_owned()
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

struct Desktop {
    watershed: Running,
    display: String,
    _server: Running,
}

impl Desktop {
    fn start() -> Self {
        let mut server = Running::start(Command::new("Xvfb").args(["-displayfd", "1", "-noreset"]));
        let display = format!(":{}", server.line());
        let mut command = Command::new(env!("CARGO_BIN_EXE_watershed"));
        command.arg(VIEW).env("DISPLAY", &display).env_remove("WAYLAND_DISPLAY");
        Self { watershed: Running::start(&mut command), display, _server: server }
    }

    fn xdotool(&self, script: &str) {
        let mut command = Command::new("timeout");
        command.args([&PATIENCE.as_secs().to_string(), "xdotool"]).args(script.split(' '));
        assert!(command.env("DISPLAY", &self.display).status().unwrap().success(), "{script}");
    }

    /// Repeats `script` until the link that Enter prints has `key` above `value`.
    fn repeat_until_above(&mut self, script: &str, key: &str, value: f64) {
        let deadline = Instant::now() + PATIENCE;
        loop {
            self.xdotool(&format!("{script} key Return"));
            let link = self.watershed.line();
            let view: HashMap<_, _> = form_urlencoded::parse(link.as_bytes()).collect();
            if view[key].parse::<f64>().unwrap() > value {
                return;
            }
            assert!(Instant::now() < deadline, "`{script}` left the view at {link}");
        }
    }
}

#[test]
fn keys_and_mouse_fly_the_window() {
    let mut desktop = Desktop::start();
    desktop.xdotool("search --sync --onlyvisible --name Watershed windowsize 400 240 windowfocus --sync");
    desktop.repeat_until_above("keydown w", "x", 1.0);
    desktop.repeat_until_above("keyup w key plus", "detail", 0.125);
    desktop.repeat_until_above("mousemove 100 100 mousedown 1 mousemove 100 50 mouseup 1", "pitch", 0.0);
    desktop.xdotool("click 1");
    desktop.repeat_until_above("mousemove_relative 20 0", "yaw", 90.0);
}
