//! The desktop program: a window, `shot` and `export`.

mod arguments;
mod controls;
mod export;
mod out_file;
mod shot;
mod window;

use super::fault::FaultWatch;
use crate::gpu::Gpu;
use crate::scene::Scene;
use anyhow::Result;
use arguments::{Arguments, Command};
use clap::Parser;
use std::fmt::Display;
use std::io::Write;
use std::process::ExitCode;

pub fn run() -> ExitCode {
    match execute(Arguments::parse()) {
        Ok(report) => {
            print(&report);
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

/// Returns what the command has to say on standard output.
fn execute(arguments: Arguments) -> Result<String> {
    match arguments.command {
        None => window::show(read_link(&arguments.link.unwrap_or_default())?),
        Some(Command::Shot { link, out, size }) => shot::save(read_link(&link)?, &out, size),
        Some(Command::Export { link, out, map, size, spacing }) => {
            export::save(read_link(&link)?, &out, map, size, spacing)
        }
    }
}

fn read_link(link: &str) -> Result<Scene> {
    let mut scene = Scene::default();
    print_notes(scene.open(link)?);
    Ok(scene)
}

/// Appended to the page's address, or given to any command, this shows the same view.
fn write_link(scene: &Scene) -> String {
    format!("?{}", scene.query())
}

/// Unlike `println!`, survives a reader that has gone away.
fn print(report: &str) {
    let _ = writeln!(std::io::stdout(), "{report}");
}

fn print_notes(notes: Vec<impl Display>) {
    for note in notes {
        eprintln!("note: {note}");
    }
}

/// Runs `work` on a GPU with no window. A fault of the device voids whatever it returned.
fn with_gpu<T>(work: impl FnOnce(&Gpu) -> Result<T>) -> Result<T> {
    let descriptor = wgpu::InstanceDescriptor::new_without_display_handle_from_env();
    let gpu = pollster::block_on(Gpu::new(&wgpu::Instance::new(descriptor), None))?;
    let faults = FaultWatch::new(&gpu.device);
    let outcome = work(&gpu);
    faults.check()?;
    outcome
}
