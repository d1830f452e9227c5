//! Works out which names each schema sees.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use crate::Span;
use crate::model::*;
use crate::problem::Problems;
use crate::syntax::Symbol;

/// Fills in every schema's visible names. Gives, for each schema, whether it imports all of a missing one.
pub(super) fn resolve(model: &mut Schemas, problems: &mut Problems) -> Vec<bool> {
    link_schemas(model, problems);
    let incomplete = incomplete_schemas(model);
    let mut names = Names { tables: Vec::new(), news: Vec::new(), problems };
    for schema in model.schemas() {
        names.declare(model, schema);
    }
    names.spread(model);
    for schema in model.schemas() {
        names.link_items(model, schema, &incomplete);
    }
    for (schema, table) in model.schemas.iter_mut().zip(names.tables) {
        schema.visible = table;
    }
    incomplete
}

fn link_schemas(model: &mut Schemas, problems: &mut Problems) {
    let mut by_name: FxHashMap<Symbol, SchemaId> = FxHashMap::default();
    for id in model.schemas() {
        let symbol = model.symbols.intern(&model.schemas[id.index()].name);
        let first = *by_name.entry(symbol).or_insert(id);
        if first != id {
            let (name, file) = (&model[id].name, model[model[first].span.source].name());
            problems
                .warning(model[id].span, format!("schema `{name}` is also in {file}, and that one is used"));
        }
    }
    for import in model.schemas.iter_mut().flat_map(|schema| &mut schema.imports) {
        import.schema.target = by_name.get(&import.schema.symbol).copied();
        if import.schema.target.is_none() {
            let message = format!("schema `{}` is not among the files given", import.schema.name);
            problems.error(import.schema.span, message).hint =
                Some("Add its file, or use a long form.".into());
        }
    }
}

fn incomplete_schemas(model: &Schemas) -> Vec<bool> {
    let mut incomplete = vec![false; model.schemas.len()];
    loop {
        let lacks = |import: &Import| {
            import.items.is_empty() && import.schema.target.is_none_or(|id| incomplete[id.index()])
        };
        let is_new = |id: &SchemaId| !incomplete[id.index()] && model[*id].imports.iter().any(lacks);
        let found: Vec<_> = model.schemas().filter(is_new).collect();
        if found.is_empty() {
            return incomplete;
        }
        found.iter().for_each(|id| incomplete[id.index()] = true);
    }
}

struct Names<'a> {
    tables: Vec<FxHashMap<Symbol, Visible>>,
    /// Names that a schema has gained, and that its importers have not yet been offered.
    news: Vec<(SchemaId, Symbol)>,
    problems: &'a mut Problems,
}

impl Names<'_> {
    fn declare(&mut self, model: &mut Schemas, schema: SchemaId) {
        let mut table = FxHashMap::<Symbol, Visible>::default();
        for declaration in model[schema].declarations.clone() {
            let Heading { name, symbol, span, .. } = model.heading(declaration);
            if let Some(first) = table.get(&symbol).and_then(|visible| visible.target) {
                let (line, _) = model.position(model.span(first));
                self.problems.error(span, format!("`{name}` is already declared on line {line}"));
                continue;
            }
            table.insert(symbol, Visible { target: Some(declaration), passed_on: true });
            self.news.push((schema, symbol));
            model.by_name.entry(symbol).or_insert(declaration);
        }
        self.tables.push(table);
    }

    /// Passes names along imports until none is new. Imports may form cycles.
    fn spread(&mut self, model: &Schemas) {
        let mut importers = vec![Vec::new(); model.schemas.len()];
        for schema in model.schemas() {
            for import in &model[schema].imports {
                if let Some(from) = import.schema.target {
                    importers[from.index()].push((schema, import));
                }
            }
        }
        let mut done = 0;
        while let Some(&(from, symbol)) = self.news.get(done) {
            done += 1;
            let Visible { target: Some(target), passed_on } = self.tables[from.index()][&symbol] else {
                continue;
            };
            for &(schema, import) in &importers[from.index()] {
                if import.items.is_empty() && passed_on && can_import(import.kind, target) {
                    self.add(model, schema, symbol, target, import.kind, import.schema.span);
                }
                for listed in import.items.iter().filter(|listed| listed.item.symbol == symbol) {
                    self.add(model, schema, listed.local_symbol, target, import.kind, listed.item.span);
                }
            }
        }
    }

    fn add(
        &mut self,
        model: &Schemas,
        schema: SchemaId,
        symbol: Symbol,
        target: Declaration,
        kind: ImportKind,
        span: Span,
    ) {
        let passed_on = kind == ImportKind::Use;
        match self.tables[schema.index()].entry(symbol) {
            Entry::Vacant(entry) => drop(entry.insert(Visible { target: Some(target), passed_on })),
            Entry::Occupied(entry) => match entry.into_mut() {
                Visible { target: Some(other), .. } if *other != target => {
                    let [kept, lost] =
                        [*other, target].map(|declaration| &model[model.schema_of(declaration)].name);
                    let name = model.symbols.name(symbol);
                    let message =
                        format!("`{name}` of schema `{lost}` is hidden by `{name}` of schema `{kept}`");
                    self.problems.warning(span, message).hint = Some("Rename one of them with AS.".into());
                    return;
                }
                known if passed_on && !known.passed_on => known.passed_on = true,
                _ => return,
            },
        }
        self.news.push((schema, symbol));
    }

    fn link_items(&mut self, model: &mut Schemas, schema: SchemaId, incomplete: &[bool]) {
        let mut imports = std::mem::take(&mut model.schemas[schema.index()].imports);
        for Import { kind, schema: from, items } in &mut imports {
            for ImportedItem { item, local_symbol, .. } in items {
                item.target =
                    from.target.and_then(|from| self.tables[from.index()].get(&item.symbol)?.target);
                self.tables[schema.index()]
                    .entry(*local_symbol)
                    .or_insert(Visible { target: None, passed_on: false });
                let is_listed = |id: SchemaId| {
                    model[id]
                        .imports
                        .iter()
                        .flat_map(|import| &import.items)
                        .any(|other| other.local_symbol == item.symbol)
                };
                let message = match item.target {
                    Some(target) if can_import(*kind, target) => continue,
                    Some(target) if can_import(ImportKind::Reference, target) => {
                        format!("`{}` is not an entity or a type, so it needs REFERENCE FROM", item.name)
                    }
                    Some(_) => {
                        format!("`{}` is a rule or a constraint, which cannot be imported by name", item.name)
                    }
                    None if from.target.is_none_or(|id| incomplete[id.index()] || is_listed(id)) => continue,
                    None => format!("schema `{}` has no `{}`", from.name, item.name),
                };
                self.problems.error(item.span, message);
            }
        }
        model.schemas[schema.index()].imports = imports;
    }
}

fn can_import(kind: ImportKind, declaration: Declaration) -> bool {
    match declaration {
        Declaration::Entity(_) | Declaration::Type(_) => true,
        Declaration::Function(_) | Declaration::Procedure(_) | Declaration::Constant(_) => {
            kind == ImportKind::Reference
        }
        Declaration::Rule(_) | Declaration::SubtypeConstraint(_) => false,
    }
}
