//! EXPRESS beside its EXPRESS-G: the five modules, and the user's own schemas.

mod definition;
mod diagram;
mod library;
mod names;
mod remembered;
mod text;

use armim_core::builtin;
use armim_express::{Declaration, SchemaId, Schemas};
use armim_messages::{Body, Choice, Grid, Input, Panel, Row, View};
use armim_schemas::{Level, Module};
use library::Library;
pub(super) use library::for_document;

use self::names::{Command, FieldId, GridId, Tab};
use super::{Definition, Panels};
use crate::Session;
use crate::ui::choices::{matches, plain_choice};
use crate::ui::{Ui, cell, column, empty, muted, text};

pub(super) const VIEW: Definition = Definition {
    view: View::Schema,
    title: "Schema",
    render,
    attach: library::attach,
    work: library::work,
    ..Definition::BASE
};

/// The origins of the built-in schemas. Any other origin is the name of a user's file.
const ARM: &str = ":arm";
const MIM: &str = ":mim";

/// What the view shows. It is kept in the place's focus, so that the Back button retraces it.
#[derive(Clone, Default, PartialEq)]
struct Focus {
    origin: String,
    /// Empty for the origin's first schema.
    schema: String,
    /// The selected definition in lower case, or nothing.
    name: String,
    /// The page of the complete diagram; 0 for the one with the selected definition.
    page: usize,
}

impl Focus {
    fn file(name: &str) -> Focus {
        Focus { origin: name.into(), ..Focus::default() }
    }

    fn module(module: &Module, level: Level) -> Focus {
        Focus {
            schema: module.schema(level).name.into(),
            ..Focus::file(if level == Level::Arm { ARM } else { MIM })
        }
    }

    fn parse(text: &str) -> Focus {
        let mut parts = text.split('\n').map(String::from);
        let mut next = || parts.next().unwrap_or_default();
        Focus { origin: next(), schema: next(), name: next(), page: next().parse().unwrap_or(0) }
    }

    fn text(&self) -> String {
        format!("{}\n{}\n{}\n{}", self.origin, self.schema, self.name, self.page)
    }

    /// The same origin, at a definition in whichever schema holds it.
    fn at(&self, schemas: &Schemas, declaration: Declaration) -> Focus {
        let (schema, name) =
            (schemas[schemas.schema_of(declaration)].name.clone(), schemas.name(declaration).to_lowercase());
        Focus { origin: self.origin.clone(), schema, name, page: 0 }
    }
}

fn go_to(session: &mut Session, focus: Focus) {
    session.switch_to(View::Schema);
    session.place.focus = focus.text();
}

/// The schema in view.
struct Subject<'a> {
    focus: Focus,
    /// For a file with errors that is being typed in, what it last compiled to without any.
    schemas: &'a Schemas,
    schema: SchemaId,
    selected: Option<Declaration>,
}

impl<'a> Subject<'a> {
    fn of(session: &'a Session, focus: Focus) -> Option<Subject<'a>> {
        let schemas: &Schemas = match focus.origin.as_str() {
            ARM => builtin::arm(),
            MIM => builtin::mim(),
            name => {
                let library = session.state::<Library>()?;
                let compiled = library.compiled(name)?;
                library.files[name].last_good.as_ref().filter(|_| compiled.has_errors()).unwrap_or(compiled)
            }
        };
        let schema = schemas.schema(&focus.schema).or(schemas.schemas().next())?;
        Some(Subject { selected: find(schemas, schema, &focus.name), focus, schemas, schema })
    }
}

/// A name as the schema sees it, or else in any schema.
fn find(schemas: &Schemas, schema: SchemaId, name: &str) -> Option<Declaration> {
    let anywhere = || {
        schemas.entity(name).map(Declaration::Entity).or(schemas.defined_type(name).map(Declaration::Type))
    };
    schemas.lookup(schema, name).or_else(anywhere)
}

/// The focus; at first, or when its file is gone, the ARM of the module that the document uses most.
fn focus(session: &Session) -> Focus {
    let focus = Focus::parse(&session.place.focus);
    let is_known = [ARM, MIM].contains(&focus.origin.as_str())
        || session.state::<Library>().is_some_and(|library| library.files.contains_key(&focus.origin));
    let uses = |module: &&Module| {
        let types =
            armim_core::arm::ObjectType::ALL.iter().filter(|of_type| of_type.module() == Some(module.number));
        (types.map(|&of_type| session.model().count(of_type)).sum::<usize>(), module.number == 1111)
    };
    Module::all()
        .iter()
        .max_by_key(uses)
        .filter(|_| !is_known)
        .map_or(focus, |module| Focus::module(module, Level::Arm))
}

fn render(ui: &Ui<'_>) -> Panels {
    let focus = focus(ui.session);
    let subject = Subject::of(ui.session, focus.clone());
    let (tabs, tab) = ui.tabs(&[Tab::Diagram, Tab::Around, Tab::Schemas, Tab::Express]);
    let title =
        subject.as_ref().map_or(focus.origin.clone(), |subject| subject.schemas[subject.schema].name.clone());
    let mut main = Panel { title, tabs, ..Panel::default() };
    if tab == Tab::Express {
        text::text(ui, &mut main, &focus, subject.as_ref());
    }
    match &subject {
        Some(subject) if tab == Tab::Around => diagram::around(ui, &mut main, subject),
        Some(subject) if tab == Tab::Schemas => diagram::schema_level(ui, &mut main, subject),
        Some(subject) => diagram::complete(ui, &mut main, subject),
        None => main.bodies.push(empty(
            "Nothing to draw",
            "The text has no schema that could be read.",
            Vec::new(),
        )),
    }
    // The text and its diagram need the room that the details would take.
    let details = subject
        .as_ref()
        .filter(|_| tab != Tab::Express)
        .map(|subject| definition::details(ui, subject))
        .unwrap_or_default();
    Panels { side: Some(side(ui, &focus, subject.as_ref())), main, details: Some(details) }
}

fn side(ui: &Ui<'_>, focus: &Focus, subject: Option<&Subject<'_>>) -> Panel {
    let (filter_field, filter) = ui.filter(FieldId::FilterDefinitions);
    let mut actions = vec![
        ui.upload(Command::AddSchema, ".exp,.express", |session, uploads| session.attach(uploads)),
        ui.command(Command::New, text::new_file),
    ];
    if ![ARM, MIM].contains(&focus.origin.as_str()) {
        let name = focus.origin.clone();
        actions.push(ui.command(Command::Forget, move |session| text::ask_to_forget(session, name.clone())));
    }
    let bodies = subject.map(|subject| {
        Body::Grid(ui.scope(&subject.schemas[subject.schema].name, || definitions(ui, subject, filter)))
    });
    Panel {
        title: "Schemas".into(),
        fields: vec![chooser(ui, focus, subject), filter_field],
        actions,
        bodies: Vec::from_iter(bodies),
        ..Panel::default()
    }
}

fn chooser(ui: &Ui<'_>, focus: &Focus, subject: Option<&Subject<'_>>) -> armim_messages::Field {
    let choice = |focus: Focus, label: String| Choice { label, ..plain_choice(&focus.text()) };
    let modules = Module::all().iter().flat_map(|module| {
        [(Level::Arm, "ARM"), (Level::Mim, "MIM")].map(|(level, name)| {
            choice(Focus::module(module, level), format!("{} {name}: {}", module.number, module.title))
        })
    });
    let files = ui.session.state::<Library>().into_iter().flat_map(|library| &library.files);
    let own = files.flat_map(|(name, file)| {
        file.declares.iter().map(move |schema| {
            choice(Focus { schema: schema.clone(), ..Focus::file(name) }, format!("{schema} ({name})"))
        })
    });
    let mut choices: Vec<Choice> = modules.chain(own).collect();
    let schema = subject.map_or(focus.origin.clone(), |subject| subject.schemas[subject.schema].name.clone());
    let present = choice(Focus { schema: schema.clone(), ..Focus::file(&focus.origin) }, schema);
    if choices.iter().all(|listed| listed.value != present.value) {
        choices.push(present.clone());
    }
    ui.field(FieldId::Schema).select(present.value, choices, |session, value| {
        go_to(session, Focus::parse(&value));
        Ok(())
    })
}

fn definitions(ui: &Ui<'_>, subject: &Subject<'_>, filter: &str) -> Grid {
    let schemas = subject.schemas;
    let mut listed: Vec<Declaration> = schemas[subject.schema]
        .declarations
        .iter()
        .copied()
        .filter(|&it| matches(schemas.name(it), filter))
        .collect();
    listed.sort_by_cached_key(|&it| {
        (it.entity().is_none(), it.defined_type().is_none(), schemas.name(it).to_lowercase())
    });
    let cursor = listed.iter().position(|&it| Some(it) == subject.selected);
    let row = |index: usize| {
        let kind = Some(definition::kind(listed[index]))
            .filter(|&kind| kind != "entity")
            .map(|kind| muted(format!("  {kind}")));
        let spans: Vec<_> = std::iter::once(text(schemas.name(listed[index]))).chain(kind).collect();
        Row { is_selected: cursor == Some(index), cells: vec![cell(spans)], ..Row::default() }
    };
    let (focus, names) =
        (subject.focus.clone(), listed.iter().map(|&it| schemas.name(it).to_lowercase()).collect::<Vec<_>>());
    let grid =
        ui.grid(GridId::Definitions, vec![column("", 10)], listed.len(), row, move |session, input| {
            if let Some(name) = if let Input::Row(index, _) = input { names.get(index) } else { None } {
                go_to(session, Focus { name: name.clone(), page: 0, ..focus.clone() });
            }
            Ok(())
        });
    Grid { cursor, ..grid }
}
