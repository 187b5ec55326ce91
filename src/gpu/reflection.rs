//! Reads linked shaders, for tests that hold Rust and WGSL against each other.

use naga::{Expression, Literal, Module, TypeInner};

use super::Shader;

pub fn parse(shader: Shader) -> Module {
    let source = &shader.source();
    naga::front::wgsl::parse_str(source)
        .unwrap_or_else(|error| panic!("{}: {}", shader.label, error.emit_to_string(source)))
}

/// A struct's size, and the offset of each member but its padding.
pub fn layout<'a>(module: &'a Module, name: &str) -> (usize, Vec<(&'a str, usize)>) {
    let named = module.types.iter().find(|(_, ty)| ty.name.as_deref() == Some(name));
    let Some(TypeInner::Struct { members, span }) = named.map(|(_, ty)| &ty.inner) else { panic!("no struct {name}") };
    let offsets = members.iter().map(|member| (member.name.as_deref().unwrap(), member.offset as usize));
    (*span as usize, offsets.filter(|(name, _)| *name != "padding").collect())
}

pub fn number(module: &Module, name: &str) -> u32 {
    let constant = module.constants.iter().find(|(_, constant)| constant.name.as_deref() == Some(name));
    match constant.map(|(_, constant)| &module.global_expressions[constant.init]) {
        Some(&Expression::Literal(Literal::U32(number))) => number,
        _ => panic!("no u32 constant {name}"),
    }
}

macro_rules! assert_layout {
    ($module:expr, $name:ident { $($field:ident)* }) => {
        assert_eq!(
            $crate::gpu::reflection::layout($module, stringify!($name)),
            (size_of::<$name>(), vec![$((stringify!($field), std::mem::offset_of!($name, $field))),*]),
        )
    };
}
pub(crate) use assert_layout;

#[test]
fn every_shader_is_valid_core_wgsl() {
    let mut count = 0;
    for folder in ["world", "flora", "render"] {
        for file in std::fs::read_dir(format!("{}/{folder}", env!("OUT_DIR"))).unwrap().flatten() {
            let path = file.path();
            if path.extension().is_some_and(|extension| extension == "rs") {
                let lines: Vec<u8> = serde_json::from_str(&std::fs::read_to_string(&path).unwrap()).unwrap();
                let module = parse(Shader::packed(path.display().to_string().leak(), lines.leak()));
                let mut validator = naga::valid::Validator::new(
                    naga::valid::ValidationFlags::all(),
                    naga::valid::Capabilities::empty(),
                );
                validator.validate(&module).unwrap_or_else(|error| panic!("{}: {error:?}", path.display()));
                count += 1;
            }
        }
    }
    assert!(count > 20);
}
