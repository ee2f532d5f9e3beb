//! The rules as feature structures (the paper's section 5.2).
//!
//! A feature structure has a fixed number of slots, so a rule over multisets is a schema. As the paper does for
//! generalised composition, it is compiled into a rule for each case that is needed: `forward-application-2-of-3`
//! fills the second of three slots, and leaves a multiset of the other two.

use std::collections::HashMap;

use itertools::Itertools;

use super::{
    categories,
    categories::{FeatureScheme, kind, slash_type},
    graph::{FeatureGraph, Id},
    hierarchy::StructureType,
    terms::TermEncoder,
};
use crate::{
    Limit, Symbol,
    formalisms::steps,
    grammar::{
        Builder, Category, Derivation, Direction, NodeId, Rule, Slash, textbook::is_conjunction,
    },
    semantics::{Analysis, Term, Word, combinators::constant, entry::Entry},
};

/// The types of a functor's levels, from the outermost.
type Levels = Vec<&'static str>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Schema {
    Apply {
        direction: Direction,
        slot: usize,
        of: usize,
    },
    /// `mode` is what the functor's slash has to allow.
    Compose {
        direction: Direction,
        mode: &'static str,
        passed: Levels,
    },
    Substitute {
        direction: Direction,
        is_crossed: bool,
    },
    Raise(Direction),
    Coordinate(Levels),
    /// Makes a composable slash this plain one.
    Demote(Slash),
    /// A rule for just these categories, such as one of type-changing. It is copied from a step,
    /// so it proves nothing about that step.
    Assumed {
        rule: Rule,
        daughters: Vec<Category>,
        mother: Category,
        change: Option<Entry>,
    },
}

pub(super) fn levels(category: Category) -> impl Iterator<Item = &'static str> {
    category.spine().filter(|part| !part.is_atomic()).map(kind)
}

impl Schema {
    /// The rule that a step names, unless the step lacks its form. `change` is the modifier that
    /// the step makes, if it is `TC`.
    pub fn of(derivation: &Derivation, id: NodeId, change: Option<&Entry>) -> Option<Self> {
        let node = &derivation[id];
        let (rule, mother) = (node.rule(), node.category());
        let daughters = steps::operands(derivation, id);
        let direction = rule.direction();
        let (functor, operand) =
            direction.functor_first(daughters[0], daughters[daughters.len() - 1]);
        let compose = |mode, degree| {
            let mode = if functor.is_composable() { "double" } else { mode };
            let passed = levels(operand).take(degree).collect_vec();
            (passed.len() == degree).then_some(Self::Compose { direction, mode, passed })
        };
        let keeps_category = mother.without_features() == operand.without_features();
        match rule {
            Rule::Application(_) => {
                let (slot, of) = (node.slot(), functor.slots().len());
                (slot < of).then_some(Self::Apply { direction, slot, of })
            }
            Rule::Composition(_, degree) => compose("harmonic", degree),
            Rule::CrossedComposition(_, degree) => compose("crossed", degree),
            Rule::Substitution(_) => Some(Self::Substitute { direction, is_crossed: false }),
            Rule::CrossedSubstitution(_) => Some(Self::Substitute { direction, is_crossed: true }),
            Rule::TypeRaising(_) => Some(Self::Raise(direction)),
            Rule::Demotion => mother.slots().first().map(|slot| Self::Demote(slot.slash)),
            Rule::Coordination if is_conjunction(functor) && !keeps_category => {
                Some(Self::Coordinate(levels(operand).collect()))
            }
            _ if steps::may_be_assumed(derivation, id) => {
                Some(Self::Assumed { rule, daughters, mother, change: change.cloned() })
            }
            _ => None,
        }
    }

    /// A name that tells the rule from all others. Only assumed rules share theirs.
    pub fn name(&self) -> String {
        let way = |direction: &Direction| direction.functor_first("forward", "backward").0;
        match self {
            Self::Apply { direction, of: 1, .. } => format!("{}-application", way(direction)),
            Self::Apply { direction, slot, of } => {
                format!("{}-application-{}-of-{of}", way(direction), slot + 1)
            }
            Self::Compose { direction, mode, passed } => {
                format!("{}-{mode}-composition-past-{}", way(direction), passed.join("-"))
            }
            Self::Substitute { direction, is_crossed } => {
                format!("{}-{}-substitution", way(direction), mode(*is_crossed))
            }
            Self::Raise(direction) => format!("{}-raising", way(direction)),
            Self::Coordinate(levels) => ["coordination"].iter().chain(levels).join("-"),
            Self::Demote(slash) => format!("demotion-to-{}", slash_type(*slash)),
            Self::Assumed { rule: Rule::TypeChange, .. } => "type-changing".to_owned(),
            Self::Assumed { .. } => "stated".to_owned(),
        }
    }

    pub fn add_to(&self, graph: &mut FeatureGraph, dialect: &FeatureScheme) -> Result<Id, Limit> {
        let mut tags = HashMap::new();
        let (mother, daughters) = match self {
            Self::Apply { direction, slot, of } => {
                binary(*direction, application(*direction, *slot, *of))
            }
            Self::Compose { direction, mode, passed } => {
                binary(*direction, composition(*direction, mode, passed))
            }
            Self::Substitute { direction, is_crossed } => {
                binary(*direction, substitution(*direction, *is_crossed))
            }
            Self::Raise(direction) => raising(*direction),
            Self::Demote(slash) => demotion(*slash),
            Self::Coordinate(levels) => {
                tags.insert("#conj".to_owned(), graph.add(StructureType::Atom("conj".into()), []));
                binary(Direction::Forward, coordination(levels))
            }
            Self::Assumed { rule, daughters, mother, change } => {
                return assumed(graph, dialect, *rule, daughters, *mother, change.as_ref());
            }
        };
        Ok(graph.read(&format!("rule & [ {mother}, DTRS < {daughters} > ]"), &mut tags))
    }
}

/// The features of a rule's result, of its functor and of its operand.
type Parts = [String; 3];

fn binary(direction: Direction, [mother, functor, operand]: Parts) -> (String, String) {
    let (left, right) = direction.functor_first(functor, operand);
    (mother, format!("sign & [ {left} ], sign & [ {right} ]"))
}

fn reaching(direction: Direction) -> &'static str {
    direction.functor_first("rightward", "leftward").0
}

fn mode(is_crossed: bool) -> &'static str {
    if is_crossed { "crossed" } else { "harmonic" }
}

fn application(direction: Direction, slot: usize, of: usize) -> Parts {
    let way = reaching(direction);
    let operand = "CAT #y, SEM #a".to_owned();
    if of == 1 {
        let functor = format!("CAT {way} & [ 1ST #x, 2ND #y ], SEM lambda & [ VAR #a, BODY #f ]");
        return ["CAT #x, SEM #f".to_owned(), functor, operand];
    }
    // The tags of the other slots, with `filled` in the place of the one that is filled.
    let list = |tag: &str, filled: Option<&str>| {
        let member = |nth| {
            if nth == slot { filled.map(str::to_owned) } else { Some(format!("#{tag}{nth}")) }
        };
        (0..of).filter_map(member).join(", ")
    };
    let multiset = |slots, variables| {
        format!(
            "CAT multiset & [ 1ST #x, SLOTS < {slots} > ], SEM set-lambda & [ VARS < {variables} >, BODY #f ]"
        )
    };
    let (slots, variables) = (list("s", None), list("v", None));
    let mother = match of {
        2 => format!(
            "CAT {slots} & functor & [ 1ST #x, MODE dot ], SEM lambda & [ VAR {variables}, BODY #f ]"
        ),
        _ => multiset(slots, variables),
    };
    let filled = format!("{way} & [ 2ND #y ]");
    [mother, multiset(list("s", Some(&filled)), list("v", Some("#a"))), operand]
}

/// `body` under a λ for each level, whose variables are the same in every use.
fn under(levels: &[&str], body: &str) -> String {
    levels.iter().enumerate().rfold(body.to_owned(), |body, (nth, level)| match *level {
        "multiset" => format!("set-lambda & [ VARS #v{nth}, BODY {body} ]"),
        _ => format!("lambda & [ VAR #v{nth}, BODY {body} ]"),
    })
}

fn composition(direction: Direction, mode: &str, passed: &[&str]) -> Parts {
    let sign = |category: &str, body| {
        let category =
            passed.iter().enumerate().rfold(category.to_owned(), |inner, (nth, level)| {
                let asked = match mode {
                    "double" => "single",
                    _ if nth + 1 == passed.len() => mode,
                    _ => "mode",
                };
                match *level {
                    "multiset" => format!("multiset & [ 1ST {inner}, SLOTS #z{nth} ]"),
                    _ => format!("{level} & [ 1ST {inner}, 2ND #z{nth}, MODE #m{nth} & {asked} ]"),
                }
            });
        format!("CAT {category}, SEM {}", under(passed, body))
    };
    let way = reaching(direction);
    let functor =
        format!("CAT {way} & [ 1ST #x, 2ND #y, MODE {mode} ], SEM lambda & [ VAR #g, BODY #f ]");
    [sign("#x", "#f"), functor, sign("#y", "#g")]
}

fn substitution(direction: Direction, is_crossed: bool) -> Parts {
    let shared = slash_type(if is_crossed { direction.opposite() } else { direction }.slash());
    let sign = |result: &str, slash_mode: &str, body: &str| {
        format!(
            "CAT {shared} & [ 1ST {result}, 2ND #z, MODE {slash_mode} ], SEM lambda & [ VAR #v, BODY {body} ]"
        )
    };
    let inner = format!("{} & [ 1ST #x, 2ND #y ]", reaching(direction));
    [
        sign("#x", "#m", "#f"),
        sign(&inner, mode(is_crossed), "lambda & [ VAR #g, BODY #f ]"),
        sign("#y", &format!("#m & {}", mode(is_crossed)), "#g"),
    ]
}

fn raising(direction: Direction) -> (String, String) {
    let [outer, inner] = [direction, direction.opposite()].map(|side| slash_type(side.slash()));
    let category =
        format!("{outer} & [ 1ST #t, 2ND {inner} & [ 1ST #t, 2ND #x, MODE #m ], MODE #m ]");
    let term = "lambda & [ VAR lambda & [ VAR #a, BODY #b ], BODY #b ]";
    (format!("CAT {category}, SEM {term}"), "sign & [ CAT #x, SEM #a ]".to_owned())
}

fn demotion(slash: Slash) -> (String, String) {
    let reach = match slash {
        Slash::Forward => "rightward",
        Slash::Backward => "leftward",
        Slash::Either => "bar",
    };
    let sign = |ty, mode| format!("CAT {ty} & [ 1ST #x, 2ND #y, MODE {mode} ], SEM #f");
    (sign(slash_type(slash), "dot"), format!("sign & [ {} ]", sign(reach, "double")))
}

fn coordination(levels: &[&str]) -> Parts {
    let left = under(levels, "#p");
    let both = under(levels, "f & [ NAME #and, ARGS < #p, #q > ]");
    let has_levels = |inner: String, level: &&str| format!("{level} & [ 1ST {inner} ]");
    let conjunct = levels.iter().rfold("atom".to_owned(), has_levels);
    [
        format!(
            "CAT backslash & [ 1ST #x, 2ND #x, MODE star ], SEM lambda & [ VAR {left}, BODY {both} ]"
        ),
        "CAT #conj, SEM #and".to_owned(),
        format!("CAT #x & {conjunct}, SEM {}", under(levels, "#q")),
    ]
}

fn assumed(
    graph: &mut FeatureGraph,
    dialect: &FeatureScheme,
    rule: Rule,
    daughters: &[Category],
    mother: Category,
    change: Option<&Entry>,
) -> Result<Id, Limit> {
    let term = match change {
        Some(modifier) => modifier.changed(constant(&hole(0))),
        None => term_over_holes(rule, daughters, mother),
    };
    let meanings = daughters.iter().map(|_| graph.open("sem")).collect_vec();
    let mut encoder = TermEncoder::new(graph);
    encoder.holes = (0..daughters.len())
        .map(|nth| (hole(nth), (meanings[nth], Some(daughters[nth]))))
        .collect();
    let meaning = encoder.term(&term, Some(mother))?;
    let sign = |(&category, meaning)| {
        let category = categories::encode_wanted(graph, category, dialect);
        graph.add(StructureType::named("sign"), [("CAT", category), ("SEM", meaning)])
    };
    let signs = daughters.iter().zip(meanings).map(sign).collect_vec();
    let arcs = [
        ("CAT", categories::encode(graph, mother, dialect)),
        ("SEM", meaning),
        ("DTRS", graph.list(&signs)),
    ];
    Ok(graph.add(StructureType::named("rule"), arcs))
}

/// The constant that stands for a daughter's meaning.
fn hole(nth: usize) -> Symbol {
    Symbol::new(&format!("#{nth}"))
}

/// What an analysis makes of this one step, with a hole for each daughter.
fn term_over_holes(rule: Rule, daughters: &[Category], mother: Category) -> Term {
    let mut builder = Builder::default();
    let mut words = Vec::new();
    for (index, &category) in daughters.iter().enumerate() {
        builder.word(category);
        words.push((Word { index, form: hole(index) }, constant(&hole(index))));
    }
    let step = builder.record(rule, 0, mother).and_then(|_| builder.finish());
    Analysis::textbook(step.expect("the daughters are those of a step by this rule"), words).term()
}
