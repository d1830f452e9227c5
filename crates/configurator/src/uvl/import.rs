//! A feature model as a product class.

use armim_core::arm::*;
use armim_core::{Error, Transaction};
use rustc_hash::{FxHashMap, FxHashSet};

use super::attributes;
use super::constraint::{self, Constraint};
use super::group::Cardinality;
use super::lex::{Fault, Line, TAB_WIDTH, Token, decode, lines};
use super::sections::Sections;
use crate::class::FEATURE_TREE;
use crate::expressions::Expressions;

const SECTIONS: [&str; 5] = ["namespace", "include", "imports", "features", "constraints"];

/// A feature model, ready to be added to a document.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Import {
    /// Creates the class with all its categories, specifications and rules.
    pub transaction: Transaction,
    /// The class, by its draft key. Its id is the namespace, or else the root's name.
    pub class: Ref<ProductClass>,
}

/// Reads UVL in UTF-8 or UTF-16. What is faulty, or beyond the Boolean level, is refused with its line.
pub fn import(bytes: &[u8]) -> Result<Import, Error> {
    let text = decode(bytes)?;
    let attempt = |tab_width| lines(&text, tab_width).and_then(|lines| read(&text, &lines));
    // Where tabs and spaces are mixed, the tree may make sense only as an editor with narrow tabs showed it.
    let import = attempt(TAB_WIDTH).or_else(|fault| attempt(TAB_WIDTH / 2).map_err(|_| fault));
    import.map_err(|fault| fault.finding(&text).into())
}

/// Whether a file starts like UVL.
pub fn is_uvl(bytes: &[u8]) -> bool {
    let start: Vec<u8> =
        bytes.iter().take(4096).copied().filter(|&byte| byte != 0 && byte.is_ascii()).collect();
    let start = String::from_utf8_lossy(&start);
    let mut rest = start.trim_start();
    while let Some((_, end)) =
        [("//", "\n"), ("/*", "*/")].into_iter().find(|(opening, _)| rest.starts_with(opening))
    {
        rest = rest.split_once(end).map_or("", |(_, after)| after.trim_start());
    }
    rest.split_whitespace().next().is_some_and(|word| SECTIONS.contains(&word))
}

fn read<'a>(text: &'a str, lines: &[Line<'a>]) -> Result<Import, Fault> {
    let Sections { namespace, features, mut constraints } = Sections::new(lines)?;
    let root = features
        .first()
        .ok_or_else(|| Fault(0, "There are no features. UVL lists them under the word “features”.".into()))?;
    let id = namespace.as_deref().unwrap_or(root.tokens[0].content());
    let mut transaction = Transaction::new(format!("Import {id}"));
    let class = transaction.add(ProductClass { id: id.into(), name: id.into(), ..Default::default() });
    let mut importer = Importer {
        text,
        class,
        expressions: Expressions::new(&mut transaction),
        features: FxHashMap::default(),
        category_ids: FxHashSet::default(),
    };
    let root = importer.add_tree(&features, &mut constraints)?;
    for tokens in constraints {
        importer.add_constraint(tokens, root)?;
    }
    Ok(Import { transaction, class })
}

/// A line of the tree whose children may still follow.
enum Node<'a> {
    Feature(Feature<'a>),
    Group(Group<'a>),
}

#[derive(Clone, Copy)]
struct Feature<'a> {
    key: Key,
    name: &'a str,
    category: Ref<SpecificationCategory>,
}

struct Group<'a> {
    offset: usize,
    parent: Feature<'a>,
    cardinality: Cardinality,
    category: Ref<SpecificationCategory>,
    features: Vec<Key>,
}

struct Importer<'a, 'e> {
    text: &'a str,
    class: Ref<ProductClass>,
    expressions: Expressions<'e>,
    features: FxHashMap<&'a str, Key>,
    category_ids: FxHashSet<String>,
}

impl<'a> Importer<'a, '_> {
    /// Returns the root. Constraints that are written as attributes join the others.
    fn add_tree<'t>(
        &mut self,
        lines: &[&'t Line<'a>],
        constraints: &mut Vec<&'t [Token<'a>]>,
    ) -> Result<Key, Fault> {
        let (mut path, mut root) = (Vec::<(usize, Node<'a>)>::new(), None);
        for line in lines {
            while let Some((_, node)) = path.pop_if(|(indent, _)| *indent >= line.indent) {
                self.close(node)?;
            }
            let first = &line.tokens[0];
            let node = match path.last_mut() {
                Some((_, Node::Feature(parent))) => Node::Group(self.add_group(*parent, &line.tokens)?),
                Some((_, Node::Group(group))) => {
                    let feature = self.add_feature(&line.tokens, group.category, "option", constraints)?;
                    group.features.push(feature.key);
                    Node::Feature(feature)
                }
                None if root.is_some() => {
                    return Err(Fault(
                        first.offset,
                        format!(
                            "“{}” would be a second root. Indent it, or move it under a group.",
                            first.content()
                        ),
                    ));
                }
                None => {
                    let category = self.add_category(
                        format!("{} root", first.content()),
                        "The root of the feature model".into(),
                        false,
                    );
                    let feature =
                        self.add_feature(&line.tokens, category, "non replaceable standard", constraints)?;
                    root = Some(feature.key);
                    Node::Feature(feature)
                }
            };
            path.push((line.indent, node));
        }
        path.into_iter().rev().try_for_each(|(_, node)| self.close(node))?;
        Ok(root.unwrap_or_default())
    }

    fn add_feature<'t>(
        &mut self,
        mut tokens: &'t [Token<'a>],
        category: Ref<SpecificationCategory>,
        offer: &str,
        constraints: &mut Vec<&'t [Token<'a>]>,
    ) -> Result<Feature<'a>, Fault> {
        match tokens {
            [Token { source: "Boolean", .. }, name, ..] if name.is_name() => tokens = &tokens[1..],
            [kind @ Token { source: "Integer" | "Real" | "String", .. }, name, ..] if name.is_name() => {
                return Err(Fault::unsupported(kind, &format!("The feature type {} is", kind.source)));
            }
            _ => {}
        }
        let (token, name) = (&tokens[0], tokens[0].content());
        if !token.is_name() || name.is_empty() || Cardinality::read(&tokens[..1]).is_ok() {
            return Err(Fault::unexpected(token, "a feature"));
        }
        let attributes = attributes::read(self.text, &tokens[1..])?;
        constraints.extend(attributes.constraints);
        let transaction = &mut *self.expressions.transaction;
        let specification = transaction.add(Specification {
            id: attributes.id.unwrap_or(name).into(),
            description: attributes.description,
            category,
            ..Default::default()
        });
        transaction.add(ClassSpecificationAssociation {
            associated_product_class: self.class,
            association_type: offer.into(),
            associated_specification: specification,
        });
        match self.features.insert(name, specification.key()) {
            Some(_) => Err(Fault(token.offset, format!("There is already a feature “{name}”."))),
            None => Ok(Feature { key: specification.key(), name, category }),
        }
    }

    fn add_group(&mut self, parent: Feature<'a>, tokens: &[Token<'a>]) -> Result<Group<'a>, Fault> {
        let cardinality = Cardinality::read(tokens)?;
        let kind: String = tokens.iter().map(|token| token.source).collect();
        let description = format!("{}, if {} is chosen", cardinality.words(), parent.name);
        let category =
            self.add_category(format!("{} ({kind})", parent.name), description, cardinality.is_exclusive());
        self.expressions
            .transaction
            .add(SpecificationCategoryHierarchy { sub_category: category, super_category: parent.category });
        Ok(Group { offset: tokens[0].offset, parent, cardinality, category, features: Vec::new() })
    }

    fn add_category(
        &mut self,
        name: String,
        description: String,
        implicit_exclusive_condition: bool,
    ) -> Ref<SpecificationCategory> {
        let id = unique(&name, &mut self.category_ids);
        let transaction = &mut *self.expressions.transaction;
        let category =
            transaction.add(SpecificationCategory { id, description, implicit_exclusive_condition });
        transaction.add(ClassCategoryAssociation {
            associated_product_class: self.class,
            mandatory: false,
            associated_category: category,
        });
        category
    }

    /// Ties a group, now whole, to its parent.
    fn close(&mut self, node: Node<'a>) -> Result<(), Fault> {
        let Node::Group(Group { offset, parent, cardinality, features, .. }) = node else { return Ok(()) };
        if features.is_empty() {
            return Err(Fault(offset, "This group has no features. Indent them under it.".into()));
        }
        let demands = cardinality.demands(parent.key, &features, &mut self.expressions);
        for demand in demands.ok_or_else(|| {
            Fault(offset, "This group is too large for its cardinality to be stated as rules.".into())
        })? {
            self.add_inclusion(parent.key, demand, Some(FEATURE_TREE));
        }
        let any = self.expressions.join(ExpressionOperator::Or, features);
        self.add_inclusion(any, parent.key, Some(FEATURE_TREE));
        Ok(())
    }

    fn add_constraint(&mut self, tokens: &[Token<'a>], root: Key) -> Result<(), Fault> {
        match constraint::read(tokens, &self.features, &mut self.expressions)? {
            // A condition must be an expression, so the root calls for a lone feature.
            Constraint::Feature(feature) => self.add_inclusion(root, feature, None),
            Constraint::Implication(condition, consequence) => {
                self.add_inclusion(condition, consequence, None)
            }
            Constraint::Equivalence(left, right) => {
                self.add_inclusion(left, right, None);
                self.add_inclusion(right, left, None);
            }
            Constraint::Expression(condition) => {
                self.expressions.transaction.add(ClassConditionAssociation {
                    condition_type: "validity".into(),
                    associated_product_class: self.class,
                    description: None,
                    associated_condition: Ref::new(condition),
                });
            }
        }
        Ok(())
    }

    fn add_inclusion(&mut self, condition: Key, included: Key, description: Option<&str>) {
        let transaction = &mut *self.expressions.transaction;
        let (if_condition, included_specification) = (Ref::new(condition), Ref::new(included));
        let associated_inclusion = transaction.add(SpecificationInclusion {
            if_condition,
            included_specification,
            ..Default::default()
        });
        transaction.add(ClassInclusionAssociation {
            associated_product_class: self.class,
            description: description.map(String::from),
            associated_inclusion,
        });
    }
}

/// Takes a name, with a number after it if it is taken already.
pub(super) fn unique(name: &str, taken: &mut FxHashSet<String>) -> String {
    let (mut candidate, mut number) = (name.to_string(), 1);
    while !taken.insert(candidate.clone()) {
        number += 1;
        candidate = format!("{name} {number}");
    }
    candidate
}
