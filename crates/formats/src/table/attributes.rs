//! The attributes that rows define.

use rustc_hash::FxHashMap;

use super::line::set;
use super::{Meaning, Table};
use crate::{Attribute, Catalogue, Error, Value};

pub(super) fn read(table: &Table, of_rows: &[Option<usize>], catalogue: &mut Catalogue) -> Result<(), Error> {
    if !table.has_any(&[Meaning::Attribute, Meaning::AttributeName, Meaning::Allowed]) {
        return Ok(());
    }
    let mut indices = FxHashMap::default();
    for (class, known) in catalogue.classes.iter().enumerate() {
        let codes = known.attributes.iter().map(|attribute| (class, attribute.code.to_lowercase()));
        indices.extend(codes.zip(0..));
    }
    for (line, &class) in table.lines().zip(of_rows) {
        let code = line.first(&[Meaning::Attribute, Meaning::AttributeName]);
        let allowed = line.get(Meaning::Allowed);
        let is_of_part = line.has_any(&[Meaning::Part]);
        if code.is_empty() && !allowed.is_empty() {
            return Err(line.fault(Meaning::Allowed, "the row has allowed values but no attribute"));
        } else if code.is_empty() || is_of_part && allowed.is_empty() {
            continue;
        }
        let class =
            class.ok_or_else(|| line.fault(Meaning::Class, "the row has an attribute but no class"))?;
        let attributes = &mut catalogue.classes[class].attributes;
        let index = *indices.entry((class, code.to_lowercase())).or_insert_with(|| {
            attributes.push(Attribute { code: code.into(), ..Attribute::default() });
            attributes.len() - 1
        });
        let attribute = &mut attributes[index];
        set(&mut attribute.name, line.get(Meaning::AttributeName));
        set(&mut attribute.unit, line.get(Meaning::Unit));
        set(&mut attribute.property.code, line.get(Meaning::PropertyCode));
        set(&mut attribute.property.definition, line.get(Meaning::PropertyDescription));
        if !is_of_part {
            set(&mut attribute.definition, line.get(Meaning::Description));
        }
        attribute.allowed.extend((!allowed.is_empty()).then(|| Value::Typed(allowed.into())));
    }
    Ok(())
}
