//! One schema with all that it imports, as a single schema for tools that read only those.

use crate::Span;
use crate::model::*;

impl Schemas {
    /// Writes a schema and everything in the schemas that it imports from as one long form.
    ///
    /// Extensible selects and enumerations are written out, subtype constraints move into their entities,
    /// `TOTAL_OVER` becomes a global rule, and schema names in strings become the long form's. Imports must not
    /// rename, nor names repeat.
    pub fn long_form(&self, root: SchemaId) -> String {
        let included = self.with_imports(root);
        let mut declarations: Vec<Declaration> =
            included.iter().flat_map(|&schema| self[schema].declarations.iter().copied()).collect();
        declarations.retain(
            |&it| !matches!(it, Declaration::SubtypeConstraint(id) if self[id].total_over.is_empty()),
        );
        declarations
            .sort_by_cached_key(|&declaration| (section(declaration), self.name(declaration).to_lowercase()));
        let (constants, others) = declarations.split_at(declarations.partition_point(|&it| section(it) == 0));

        let mut text = format!("SCHEMA {};\n\n", self[root].name);
        if !constants.is_empty() {
            let lines: String =
                constants.iter().map(|&constant| format!("  {}\n", self.text(self.span(constant)))).collect();
            text += &format!("CONSTANT\n{lines}END_CONSTANT;\n\n");
        }
        for &declaration in others {
            text += &match declaration {
                Declaration::Type(id) => self.closed_type(id, &included),
                Declaration::Entity(id) => self.constrained_entity(id, &included),
                Declaration::SubtypeConstraint(id) => self.total_over_rule(id),
                other => self.text(self.span(other)).into(),
            };
            text += "\n\n";
        }
        for &schema in &included {
            text = text.replace(
                &format!("'{}.", self[schema].name.to_uppercase()),
                &format!("'{}.", self[root].name.to_uppercase()),
            );
        }
        text + "END_SCHEMA;\n"
    }

    fn closed_type(&self, id: DefinedTypeId, included: &[SchemaId]) -> String {
        let defined = &self[id];
        let is_included = |extension: DefinedTypeId| included.contains(&self[extension].schema);
        let (keyword, members): (_, Vec<&str>) = match defined.underlying {
            _ if !defined.extensible && defined.based_on.is_none() => return self.text(defined.span).into(),
            Underlying::Enumeration { .. } => {
                ("ENUMERATION OF", self.enumeration_items_within(id, &is_included))
            }
            _ => (
                "SELECT",
                self.select_members_within(id, &is_included)
                    .into_iter()
                    .map(|member| self.name(member))
                    .collect(),
            ),
        };
        // The first edition has no way to write a select that nothing extends.
        let keyword = if members.is_empty() {
            format!("EXTENSIBLE {keyword}")
        } else {
            format!("{keyword} (\n  {})", members.join(",\n  "))
        };
        let rules: String =
            defined.where_rules.iter().map(|rule| format!("  {}\n", self.text(rule.span))).collect();
        format!(
            "TYPE {} = {keyword};\n{}{rules}END_TYPE;",
            defined.name,
            if rules.is_empty() { "" } else { "WHERE\n" }
        )
    }

    fn total_over_rule(&self, id: SubtypeConstraintId) -> String {
        let SubtypeConstraint { name, schema, entity, total_over, .. } = &self[id];
        let qualified = |subtype: &Reference<EntityId>| {
            format!("'{}.{}'", self[*schema].name, subtype.name).to_uppercase()
        };
        let subtypes = total_over.iter().map(qualified).collect::<Vec<_>>().join(", ");
        let entity = &entity.name;
        format!(
            "RULE {name} FOR ({entity});\nWHERE\n  \
             wr1 : SIZEOF(QUERY(it <* {entity} | SIZEOF(TYPEOF(it) * [{subtypes}]) = 0)) = 0;\nEND_RULE;"
        )
    }

    fn constrained_entity(&self, id: EntityId, included: &[SchemaId]) -> String {
        let entity = &self[id];
        let all = entity.constraints.iter().map(|&constraint| &self[constraint]);
        let constraints: Vec<_> = all.filter(|constraint| included.contains(&constraint.schema)).collect();
        if constraints.is_empty() {
            return self.text(entity.span).into();
        }
        let is_abstract =
            entity.abstractness != Abstractness::Concrete || constraints.iter().any(|it| it.is_abstract);
        let constraints = constraints.iter().filter_map(|constraint| constraint.expression.as_ref());
        let expressions: Vec<String> =
            entity.supertype_expression.iter().chain(constraints).map(written).collect();
        let mut heading = format!("ENTITY {}", entity.name);
        if is_abstract || !expressions.is_empty() {
            heading += if is_abstract { "\n  ABSTRACT SUPERTYPE" } else { "\n  SUPERTYPE" };
        }
        if !expressions.is_empty() {
            heading += &format!(" OF ({})", expressions.join(" ANDOR "));
        }
        if !entity.supertypes.is_empty() {
            heading += &format!(
                "\n  SUBTYPE OF ({})",
                entity.supertypes.iter().map(|it| it.name.as_str()).collect::<Vec<_>>().join(", ")
            );
        }
        heading + self.text(Span { start: entity.subsuper.end, ..entity.span })
    }
}

fn section(declaration: Declaration) -> u8 {
    match declaration {
        Declaration::Constant(_) => 0,
        Declaration::Type(_) => 1,
        Declaration::Entity(_) => 2,
        Declaration::Rule(_) | Declaration::SubtypeConstraint(_) => 3,
        _ => 4,
    }
}

fn written(expression: &SupertypeExpression) -> String {
    let joined =
        |operands: &[SupertypeExpression], word| operands.iter().map(written).collect::<Vec<_>>().join(word);
    match expression {
        SupertypeExpression::Entity(entity) => entity.name.clone(),
        SupertypeExpression::OneOf(operands) => format!("ONEOF ({})", joined(operands, ", ")),
        SupertypeExpression::And(operands) => format!("({})", joined(operands, " AND ")),
        SupertypeExpression::AndOr(operands) => format!("({})", joined(operands, " ANDOR ")),
    }
}
