//! The passes' WGSL, as `build.rs` linked and packed it.

/// The declarations of all passes, one on each line.
static DECLARATIONS: &str = include_str!(concat!(env!("OUT_DIR"), "/declarations.wgsl"));

#[derive(Clone, Copy)]
pub struct Shader {
    pub label: &'static str,
    text: &'static str,
    /// One bit for each line of the text that belongs to this pass.
    lines: &'static [u8],
}

macro_rules! shader {
    ($pass:literal) => {
        $crate::gpu::Shader::packed($pass, &include!(concat!(env!("OUT_DIR"), "/", $pass, ".rs")))
    };
}
pub(crate) use shader;

impl Shader {
    pub fn packed(label: &'static str, lines: &'static [u8]) -> Self {
        Self { label, text: DECLARATIONS, lines }
    }

    #[cfg(test)]
    pub fn whole(label: &'static str, text: &'static str) -> Self {
        Self { label, text, lines: vec![u8::MAX; text.len()].leak() }
    }

    pub fn source(self) -> String {
        let is_own = self.lines.iter().flat_map(|byte| (0..u8::BITS).map(move |bit| byte >> bit & 1 == 1));
        self.text.split_inclusive('\n').zip(is_own).filter_map(|(line, is_own)| is_own.then_some(line)).collect()
    }
}
