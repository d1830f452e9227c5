//! The module's listing and the protocols name the supertypes of `product_class` in opposite orders, so files
//! and schemas each come with two orders of its attributes. Either file fits either schema.

use armim_express::Schemas;
use armim_part21::{File, Patch, Value};

/// A copy of the file with every `product_class` in the schemas' order; `None` if the file has that already.
pub(super) fn as_declared(file: &File, schemas: &Schemas) -> Option<File> {
    let slots = schemas.slots(schemas.entity("product_class")?);
    let reference_at = slots.iter().position(|slot| slot.name == "market_context")?;
    let types = file.types().filter(|&of_type| match file.type_names(of_type) {
        [name] => {
            name == "PRODUCT_CLASS" || Some(name.as_str()) == armim_schemas::short_name("product_class")
        }
        _ => false,
    });
    let mut patch = Patch::new();
    for (id, mut instance) in
        types.flat_map(|of_type| file.instances_of(of_type)).filter_map(|id| Some((id, file.get(id)?)))
    {
        let Some(record) = instance.records.first_mut() else { continue };
        match (&record.values[..], reference_at) {
            ([_, _, _, _, _, Value::Reference(_)], 3) => record.values.rotate_left(2),
            ([_, _, _, Value::Reference(_), _, _], 5) => record.values.rotate_right(2),
            _ => continue,
        }
        patch.set(id, instance);
    }
    (!patch.is_empty()).then(|| {
        let mut reordered = file.clone();
        reordered.apply(patch);
        reordered
    })
}
