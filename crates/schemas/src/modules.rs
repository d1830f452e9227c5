//! The five application modules.

use crate::Level;
use crate::sources::{Source, source};

/// An application module: one part of ISO/TS 10303.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Module {
    /// The part number, such as 1251.
    pub number: u16,
    /// The title, such as "Interface".
    pub title: &'static str,
    /// The document's object identifier, from annex B.
    pub object_identifier: &'static str,
    arm: ModuleSchema,
    mim: ModuleSchema,
}

/// A module's ARM or MIM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ModuleSchema {
    /// The schema's name, such as `Interface_mim`.
    pub name: &'static str,
    /// The schema's object identifier, from annex B.
    pub object_identifier: &'static str,
    /// The short form, which needs the other [`Level::module_sources`] to compile.
    pub source: Source,
}

impl Module {
    /// The five modules, in order of number.
    pub fn all() -> &'static [Module] {
        &MODULES
    }

    /// The module with a part number.
    pub fn find(number: u16) -> Option<&'static Module> {
        MODULES.iter().find(|module| module.number == number)
    }

    /// The module's schema at a level.
    pub fn schema(&self, level: Level) -> &ModuleSchema {
        match level {
            Level::Arm => &self.arm,
            Level::Mim => &self.mim,
        }
    }
}

static MODULES: [Module; 5] = [
    Module {
        number: 1103,
        title: "Product class",
        object_identifier: "{ iso standard 10303 part(1103) version(3) }",
        arm: ModuleSchema {
            name: "Product_class_arm",
            object_identifier: "{ iso standard 10303 part(1103) version(3) \
                                schema(1) product-class-arm(1) }",
            source: source!("arm/product_class.exp"),
        },
        mim: ModuleSchema {
            name: "Product_class_mim",
            object_identifier: "{ iso standard 10303 part(1103) version(3) \
                                schema(1) product-class-mim(2) }",
            source: source!("mim/product_class.exp"),
        },
    },
    Module {
        number: 1111,
        title: "Classification with attributes",
        object_identifier: "{ iso standard 10303 part(1111) version(3) }",
        arm: ModuleSchema {
            name: "Classification_with_attributes_arm",
            object_identifier: "{ iso standard 10303 part(1111) version(3) \
                                schema(1) classification-with-attributes-arm(1) }",
            source: source!("arm/classification_with_attributes.exp"),
        },
        mim: ModuleSchema {
            name: "Classification_with_attributes_mim",
            object_identifier: "{ iso standard 10303 part(1111) version(3) \
                                schema(1) classification-with-attributes-mim(2) }",
            source: source!("mim/classification_with_attributes.exp"),
        },
    },
    Module {
        number: 1250,
        title: "Attachment slot",
        object_identifier: "{ iso standard 10303 part(1250) version(1) }",
        arm: ModuleSchema {
            name: "Attachment_slot_arm",
            object_identifier: "{ iso standard 10303 part(1250) version(1) \
                                schema(1) attachment-slot-arm(1) }",
            source: source!("arm/attachment_slot.exp"),
        },
        mim: ModuleSchema {
            name: "Attachment_slot_mim",
            object_identifier: "{ iso standard 10303 part(1250) version(1) \
                                schema(1) attachment-slot-mim(2) }",
            source: source!("mim/attachment_slot.exp"),
        },
    },
    Module {
        number: 1251,
        title: "Interface",
        object_identifier: "{ iso standard 10303 part(1251) version(3) }",
        arm: ModuleSchema {
            name: "Interface_arm",
            object_identifier: "{ iso standard 10303 part(1251) version(3) \
                                schema(1) interface-arm(1) }",
            source: source!("arm/interface.exp"),
        },
        mim: ModuleSchema {
            name: "Interface_mim",
            object_identifier: "{ iso standard 10303 part(1251) version(3) \
                                schema(1) interface-mim(2) }",
            source: source!("mim/interface.exp"),
        },
    },
    Module {
        number: 1263,
        title: "Justification",
        object_identifier: "{ iso standard 10303 part(1263) version(2) }",
        arm: ModuleSchema {
            name: "Justification_arm",
            object_identifier: "{ iso standard 10303 part(1263) version(2) \
                                schema(1) justification-arm(1) }",
            source: source!("arm/justification.exp"),
        },
        mim: ModuleSchema {
            name: "Justification_mim",
            object_identifier: "{ iso standard 10303 part(1263) version(2) \
                                schema(1) justification-mim(2) }",
            source: source!("mim/justification.exp"),
        },
    },
];
