//! The configurator: choosing, seeing what follows, and asking why.

use armim_configurator::{Choice, Count, Explanation, Reason, ReasonKind, State};
use armim_core::arm::{Key, Specification};
use armim_core::words::attribute_text;
use armim_messages::{Body, Button, Cell, Item, Panel, Section, Span, Tone};

use super::job::{BUDGET_SECONDS, Job};
use super::names::{Command, FieldId, GridId, SectionId};
use super::tables::{by_category, with_none};
use super::trial::{self, Trial, Trials};
use crate::ui::{Named, Styled, Ui, cell, column, empty, fixed_column, line, muted, section, text, toned};

/// A count with more digits is shown rounded, with the digits in a section that folds.
const MAX_DIGITS: usize = 18;

/// A name, and which specifications it covers.
type Subset = (&'static str, fn(Standing) -> bool);

/// What the list can be narrowed to.
const SUBSETS: [Subset; 5] = [
    ("Open", |standing| matches!(standing, Standing::Open | Standing::Added | Standing::LeftOut)),
    ("Your choices", |standing| matches!(standing, Standing::Chosen | Standing::RuledOut)),
    ("Forced", |standing| standing == Standing::Forced),
    ("Impossible", |standing| standing == Standing::Impossible),
    ("In the product", |standing| matches!(standing, Standing::Chosen | Standing::Forced | Standing::Added)),
];

#[derive(Clone, Copy, PartialEq)]
enum Standing {
    Unknown,
    Open,
    Chosen,
    RuledOut,
    Forced,
    Impossible,
    /// Open, and in the completed configuration.
    Added,
    LeftOut,
}

impl Standing {
    fn of(trial: &Trial, key: Key) -> Standing {
        let choice = trial.choices.iter().find(|choice| choice.specification == key);
        match (choice, trial.state(key), trial.completion.result().and_then(Option::as_ref)) {
            (Some(choice), ..) if choice.is_chosen => Standing::Chosen,
            (Some(_), ..) => Standing::RuledOut,
            (_, None, _) => Standing::Unknown,
            (_, Some(State::Forced), _) => Standing::Forced,
            (_, Some(State::Impossible), _) => Standing::Impossible,
            (_, _, Some(completed)) if completed.binary_search(&key).is_ok() => Standing::Added,
            (_, _, Some(_)) => Standing::LeftOut,
            _ => Standing::Open,
        }
    }

    fn span(self) -> Span {
        match self {
            Standing::Unknown | Standing::Open => text(""),
            Standing::Chosen => toned("✓ Your choice", Tone::Accent),
            Standing::RuledOut => toned("✕ Ruled out by you", Tone::Accent),
            Standing::Forced => toned("✓ Forced", Tone::Good),
            Standing::Impossible => muted("✕ Impossible"),
            Standing::Added => text("✓ Added to complete"),
            Standing::LeftOut => muted("Left out"),
        }
    }
}

/// Fills the panel, and gives the sections to show beside it.
pub(super) fn render(ui: &Ui<'_>, panel: &mut Panel) -> Option<Vec<Section>> {
    let trial = match ui.session.state::<Trials>()?.current.as_ref()? {
        Ok(trial) if !trial.configurator.specifications().is_empty() => trial,
        other => {
            let reason = other
                .as_ref()
                .err()
                .map_or("This class offers no specifications. Offer some in the Matrix.", String::as_str);
            panel.bodies.push(empty("Nothing to configure", reason, Vec::new()));
            return None;
        }
    };
    list(ui, panel, trial);
    let is_valid = matches!(trial.states, Job::Done(Ok(_)));
    panel.actions.extend([
        act(ui, Command::Complete, Trial::complete)
            .enabled(is_valid)
            .tooltip("Settle all that is open, preferring the standards"),
        act(ui, Command::ExportConfiguration, Trial::export)
            .enabled(is_valid)
            .tooltip("Complete it, and save its specifications as CSV"),
    ]);
    panel.caption = match trial.states {
        Job::Running(..) => "Working out what follows…",
        _ => "Trying a configuration does not change the document.",
    }
    .into();
    let digits = trial.count.result().map(Count::to_string).filter(|digits| digits.len() > MAX_DIGITS);
    let exact = digits.map(|digits| {
        ui.foldable(SectionId::ExactCount, false, || vec![Item::Text(in_groups(&digits, " "), Tone::Normal)])
    });
    Some(
        [Some(count(ui, trial)), exact, why(ui, trial), Some(choices(ui, trial))]
            .into_iter()
            .flatten()
            .collect(),
    )
}

fn list(ui: &Ui<'_>, panel: &mut Panel, trial: &Trial) {
    let model = ui.model;
    let ((field, filter), (subset, set_subset)) = (ui.filter(FieldId::Filter), ui.setting(FieldId::Show));
    panel.fields.extend([
        field,
        ui.field(FieldId::Show).select(subset, with_none("All", SUBSETS.map(|(name, _)| name)), set_subset),
    ]);
    let is_wanted = SUBSETS.iter().find(|(name, _)| *name == subset).map(|&(_, is_wanted)| is_wanted);
    let keys = || {
        let offered = by_category(model)
            .into_iter()
            .filter(|key| trial.configurator.specifications().binary_search(key).is_ok());
        offered
            .filter(|&key| is_wanted.is_none_or(|is_wanted| is_wanted(Standing::of(trial, key))))
            .collect::<Vec<_>>()
    };
    let columns = vec![
        column("Category", 10),
        column("Specification", 18),
        fixed_column("State", 20),
        fixed_column("Action", 18),
    ];
    let texts = |key| {
        vec![
            attribute_text(model, key, Specification::category),
            model.label(key),
            String::new(),
            String::new(),
        ]
    };
    let refine = |key, cells: &mut [Cell]| {
        let standing = Standing::of(trial, key);
        if matches!(standing, Standing::Impossible | Standing::RuledOut | Standing::LeftOut) {
            cells[1] = cell([muted(model.label(key))]);
        }
        cells[2] = cell([standing.span()]);
        cells[3] = cell(row_actions(ui, key, standing));
    };
    // The rows of a subset depend on the trial, which a scope must then say.
    let stage = (trial.version, trial.states.result().is_some(), trial.completion.result().is_some());
    let scope = is_wanted.map(|_| format!("{subset} {stage:?}")).unwrap_or_default();
    let grid = ui.scope(scope, || ui.table_with(GridId::Configuration, columns, filter, keys, texts, refine));
    panel.bodies.push(Body::Grid(grid));
}

fn row_actions(ui: &Ui<'_>, key: Key, standing: Standing) -> Vec<Span> {
    let decide = |command: Command, choice: Option<Choice>| {
        ui.action(command, move |session| {
            trial::change(session, |trial| trial.revise(&[key], choice));
            Ok(())
        })
    };
    match standing {
        Standing::Chosen | Standing::RuledOut => vec![decide(Command::TakeBack, None)],
        Standing::Forced | Standing::Impossible => vec![ui.link_as("Why?", key)],
        _ => vec![
            decide(Command::Choose, Some(Choice::choose(key))),
            muted(" · "),
            decide(Command::RuleOut, Some(Choice::rule_out(key))),
        ],
    }
}

fn count(ui: &Ui<'_>, trial: &Trial) -> Section {
    let note = |words: &str| vec![Item::Text(words.into(), Tone::Muted)];
    let is_out_of_time =
        matches!(trial.states, Job::OutOfTime(_)) || matches!(trial.completion, Job::OutOfTime(_));
    let past_budget = |what| note(&format!("{what} takes more than {BUDGET_SECONDS} seconds."));
    let go_on = || vec![act(ui, Command::KeepGoing, Trial::resume)];
    match (&trial.states, &trial.count) {
        (Job::Done(Err(explanation)), _) => {
            section("No valid configuration", reasons(ui, explanation), Vec::new())
        }
        _ if is_out_of_time => {
            section("Not worked out", past_budget("Finding what these choices lead to"), go_on())
        }
        (_, Job::Done(count)) => section(count_words(count), Vec::new(), Vec::new()),
        (_, Job::OutOfTime(_)) => {
            section("Not counted", past_budget("Counting these configurations"), go_on())
        }
        (_, Job::Running(..)) => section(
            "Counting…",
            Vec::new(),
            vec![act(ui, Command::CancelCounting, |trial| trial.count = Job::Cancelled)],
        ),
        _ => section(
            "Not counted",
            note("Counting was cancelled."),
            vec![act(ui, Command::Count, Trial::count_again)],
        ),
    }
}

fn count_words(count: &Count) -> String {
    match count.to_string() {
        digits if digits == "1" => "1 configuration remains".into(),
        digits if digits.len() <= MAX_DIGITS => format!("{} configurations remain", in_groups(&digits, ",")),
        digits => {
            let raised = |digit: u8| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(usize::from(digit - b'0'));
            let exponent: String = (digits.len() - 1).to_string().bytes().filter_map(raised).collect();
            format!("{}.{}… × 10{exponent} configurations remain", &digits[..1], &digits[1..3])
        }
    }
}

fn in_groups(digits: &str, separator: &str) -> String {
    Vec::from_iter(digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy)).join(separator)
}

fn why(ui: &Ui<'_>, trial: &Trial) -> Option<Section> {
    let (key, job) = trial.why.as_ref().map(|(key, job)| (*key, job))?;
    let (word, command, opposite) = match trial.state(key)? {
        State::Forced => ("forced", Command::RuleItOutAnyway, Choice::rule_out(key)),
        State::Impossible => ("impossible", Command::ChooseItAnyway, Choice::choose(key)),
        _ => return None,
    };
    let title = format!("Why is {} {word}?", ui.model.label(key));
    let explanation = match job {
        Job::Done(explanation) => explanation.as_ref()?,
        Job::OutOfTime(_) => {
            return Some(section(title, Vec::new(), vec![act(ui, Command::KeepGoing, Trial::resume)]));
        }
        _ => {
            return Some(section(title, vec![Item::Text("Working it out…".into(), Tone::Muted)], Vec::new()));
        }
    };
    let in_the_way: Vec<Key> =
        explanation.reasons.iter().filter(|reason| is_choice(reason)).map(|reason| reason.object).collect();
    let insist = (!in_the_way.is_empty()).then(|| {
        act(ui, command, move |trial| trial.revise(&in_the_way, Some(opposite)))
            .tooltip("Takes back your choices that are named above")
    });
    Some(section(title, reasons(ui, explanation), Vec::from_iter(insist)))
}

/// A choice can be taken back, and a rule leads to where it can be changed.
fn reasons(ui: &Ui<'_>, explanation: &Explanation) -> Vec<Item> {
    ui.lines(&explanation.reasons, |reason| match is_choice(reason) {
        true => line([text(reason.words(ui.model)), take_back(ui, reason.object)]),
        false => line([ui.link_as(reason.words(ui.model), reason.object)]),
    })
}

fn is_choice(reason: &Reason) -> bool {
    matches!(reason.kind, ReasonKind::Chosen | ReasonKind::RuledOut)
}

fn choices(ui: &Ui<'_>, trial: &Trial) -> Section {
    if trial.choices.is_empty() {
        let hint = "Choose or rule out a specification to see what is then forced, and what is impossible.";
        return section("Your choices", vec![Item::Text(hint.into(), Tone::Muted)], Vec::new());
    }
    let items = ui.lines(&trial.choices, |&Choice { specification, is_chosen }| {
        let name = ui.model.label(specification);
        line([text(if is_chosen { name } else { format!("not {name}") }), take_back(ui, specification)])
    });
    let all: Vec<Key> = trial.choices.iter().map(|choice| choice.specification).collect();
    section("Your choices", items, vec![act(ui, Command::StartAgain, move |trial| trial.revise(&all, None))])
}

fn take_back(ui: &Ui<'_>, key: Key) -> Span {
    ui.cross(Command::TakeBack.of(key, ui.model.label(key)), move |session| {
        trial::change(session, |trial| trial.revise(&[key], None));
        Ok(())
    })
}

fn act(ui: &Ui<'_>, command: Command, alter: impl Fn(&mut Trial) + 'static) -> Button {
    ui.command(command, move |session| trial::change(session, &alter))
}
