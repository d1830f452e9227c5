#![doc = include_str!("../README.md")]

mod modules;
mod short_names;
mod sources;

pub use modules::{Module, ModuleSchema};
pub use short_names::{long_name, short_name};
pub use sources::Source;

/// Which of a module's two models is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Level {
    /// The application reference model: the objects that users speak of.
    Arm,
    /// The module interpreted model: the instances that files hold.
    Mim,
}

impl Level {
    /// The name of the schema that joins the five modules at this level.
    pub const fn schema_name(self) -> &'static str {
        match self {
            Level::Arm => "ARMIM_ARM",
            Level::Mim => "ARMIM_MIM",
        }
    }

    /// Every source that the [joining schema](Self::schema_name) needs.
    pub fn sources(self) -> impl Iterator<Item = Source> {
        self.module_sources().chain(sources::joining(self).iter().copied())
    }

    /// The sources of the five modules and of what they import. They compile on their own, and a program
    /// that asks only for these carries neither the joining schema nor the resources for CAD files.
    pub fn module_sources(self) -> impl Iterator<Item = Source> {
        let modules = Module::all().iter().map(move |module| module.schema(self).source);
        modules.chain(sources::imported(self).iter().copied())
    }
}
