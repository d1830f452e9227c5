//! The built-in schemas, compiled on first use.

use std::sync::LazyLock;

use armim_express::{EntityId, Schemas, Source};
use armim_part21::File;
use armim_schemas::Level;

use crate::protocol::is_arm_file;

/// `ARMIM_MIM` with all that it imports: what files hold.
pub fn mim() -> &'static Schemas {
    static MIM: LazyLock<Schemas> = LazyLock::new(|| compile(Level::Mim));
    &MIM
}

/// `ARMIM_ARM` with all that it imports: what users speak of.
pub fn arm() -> &'static Schemas {
    static ARM: LazyLock<Schemas> = LazyLock::new(|| compile(Level::Arm));
    &ARM
}

/// Those of the level that a file's instances are of.
pub fn for_file(file: &File) -> &'static Schemas {
    if is_arm_file(file) { arm() } else { mim() }
}

/// The MIM entity with this name or short name.
pub(crate) fn mim_entity(name: &str) -> Option<EntityId> {
    mim().entity(name).or_else(|| mim().entity(armim_schemas::long_name(name)?))
}

fn compile(level: Level) -> Schemas {
    Schemas::compile(level.sources().map(|source| Source::new(source.name, source.text)))
}
