//! Every public item of release 0.1, used as a crate outside would use it.
//!
//! Structs are built from all their fields and enums are matched with no catch-all wherever the
//! release allowed that, so a new field or variant stops this file from compiling. What is here
//! never changes: a later release adds to it.

use std::{
    collections::HashSet,
    convert::Infallible,
    error::Error,
    fmt::Debug,
    hash::Hash,
    ops::ControlFlow,
    panic::{RefUnwindSafe, UnwindSafe},
    path::PathBuf,
};

use plccg::{
    Limit, Span, Symbol, SyntaxError,
    convert::{Conflict, Conversion, ConvertError, Flag, Flags, convert},
    grammar::{
        self, Builder, Category, Claim, Derivation, Direction, Feature, InvalidStep, Modality,
        Rule, RuleError, Shape, Slash, Slot, verify,
    },
    semantics::{
        Adjoin, Analysis, Content, ContentError, ContentTree, Dependency, Edge, Label, Parameter,
        Position, Step, StepKind, Strategy, Term, TermKind, Type, TypeError, Word,
    },
    treebank::{self, Event, ReadError, Sentence, Source, Token, Tree, read},
};
use serde_json::json;

const OLA_SLEEPS: &str = "# id: a\n# en: Ola sleeps\n\
    (zdanie (fw[subj] (fno[nom] Ola/Ola/subst:sg:nom:f)) (*ff śpi))";

fn category(text: &str) -> Category {
    text.parse().unwrap()
}

fn term(text: &str) -> Term {
    text.parse().unwrap()
}

fn events(source: Source) -> Vec<Event<Sentence>> {
    let mut events = Vec::new();
    read(&[source], Ok::<_, Infallible>, |event| {
        events.push(event);
        ControlFlow::Continue(())
    });
    events
}

fn file(content: &str) -> Source {
    Source::Bytes { name: "file".to_owned(), bytes: content.into() }
}

fn is_data<T: Clone + Debug + Eq + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
fn is_key<T: Copy + Debug + Eq + Hash + Send + Sync>() {}
fn is_ordered_key<T: Copy + Debug + Ord + Hash + Send + Sync>() {}
fn is_error<T: Clone + Eq + Error + Send + Sync + 'static>() {}

/// The compiler is the check here.
const _: &[fn()] = &[
    is_data::<(Sentence, Tree, treebank::Node, Token, Source)>,
    is_data::<(Conversion, Analysis, Derivation, grammar::Node, Claim)>,
    is_data::<(Term, TermKind, Parameter, Adjoin, Step, StepKind, Strategy)>,
    is_data::<(ContentTree, Content<Term>, Edge<Term>)>,
    is_key::<(Flag, Flags, Direction, Rule, Type, Word)>,
    is_ordered_key::<(Span, Symbol, Label, Dependency, grammar::NodeId, treebank::NodeId)>,
    is_ordered_key::<(Category, &Shape, Slash, Slot, Modality, Feature)>,
    is_error::<Limit>,
    is_error::<SyntaxError>,
    is_error::<ReadError>,
    is_error::<Conflict>,
    is_error::<ConvertError>,
    is_error::<RuleError>,
    is_error::<InvalidStep>,
    is_error::<ContentError>,
    is_error::<TypeError>,
];

#[test]
fn spans_symbols_and_syntax_errors() {
    assert_eq!(Span::word(2), Span { from: 2, to: 3 });
    assert_eq!((Span::new(1, 4).words(), Span::default().words()), (1..4, 0..0));
    assert!(Span::new(1, 4).covers(Span::word(3)));

    let name = Symbol::new("Ola");
    assert_eq!((name.as_str(), name.len(), name.to_string()), ("Ola", 3, "Ola".to_owned()));
    assert!(name.to_lowercase() == "ola" && Symbol::default().is_empty());
    assert_eq!(json!([name, Span::word(0)]), json!(["Ola", [0, 1]]));
    assert_eq!(serde_json::from_value::<Symbol>(json!("Ola")).unwrap(), Symbol::from("Ola"));

    let SyntaxError { line, column, message, .. } = "S/".parse::<Category>().unwrap_err();
    assert_eq!((line, column, message.is_empty()), (1, 3, false));
}

#[test]
fn categories() {
    let features =
        [Feature::Value("mian".into()), Feature::Variable("g".into()), Feature::Wildcard];
    let noun = Category::atom("NO".into(), features);
    let (clause, particle) = (category("S"), Category::word("się".into()));
    let verb = clause.lacking([
        Slot { slash: Slash::Either, category: noun },
        Slot { slash: Slash::Forward, category: particle },
    ]);
    assert_eq!(verb.to_string(), "S{|NO[mian,?g,*],/'się'}");
    assert_eq!((verb.size(), verb.slots().len(), verb.result()), (3, 2, Some(clause)));
    assert_eq!(noun.without_features(), category("NO"));
    assert!(noun.is_atomic() && clause.double_slash(Slash::Either, clause).is_composable());
    assert_eq!(
        format!("{:#}", category("S/S").slash(Slash::Backward, noun)),
        r"(S/S)\NO[mian,?g,*]"
    );
    assert_eq!(serde_json::from_value::<Category>(json!(verb)).unwrap(), verb);

    assert!(
        matches!(noun.shape(), Shape::Atom { name, features } if *name == "NO" && features.len() == 3)
    );
    assert_eq!(*particle.shape(), Shape::Word("się".into()));
    let (slots, modality) = (verb.slots().into(), Modality::default());
    assert_eq!(*verb.shape(), Shape::Functor { result: clause, slots, modality });
    assert_eq!(
        ["S/S", "S//S", "S/^S", "S/×S", "S/*S"].map(|text| category(text).modality()),
        [
            Modality::Plain,
            Modality::Composable,
            Modality::Harmonic,
            Modality::Crossed,
            Modality::Application
        ]
    );

    let (Slash::Forward | Slash::Backward | Slash::Either) = verb.slots()[0].slash;
    let (Feature::Value(_) | Feature::Variable(_) | Feature::Wildcard) = features[0];
}

#[test]
fn rules_and_their_names() {
    let (forward, backward) = (Direction::Forward, Direction::Backward);
    let (Direction::Forward | Direction::Backward) = forward;
    let rules = [
        (Rule::Lexical, "lex"),
        (Rule::Application(forward), ">"),
        (Rule::Composition(backward, 2), "<B2"),
        (Rule::Demotion, "||"),
        (Rule::TypeChange, "TC"),
        (Rule::CrossedComposition(backward, 1), "<Bx"),
        (Rule::TypeRaising(forward), ">T"),
        (Rule::Substitution(forward), ">S"),
        (Rule::CrossedSubstitution(backward), "<Sx"),
        (Rule::Coordination, "conj"),
        (Rule::Unary, "unary"),
        (Rule::Punctuation(forward), "punct"),
        (Rule::Unknown, "?"),
    ];
    for (rule, name) in rules {
        assert_eq!((rule.to_string(), json!(rule)), (name.to_owned(), json!(name)));
    }
}

#[test]
fn building_and_verifying_a_derivation() -> Result<(), RuleError> {
    let mut builder = Builder::default();
    let subject = builder.word(category("NO"));
    builder.word(category("S|NO"));
    builder.word(category("PS"));
    builder.change_type(category("S||S"))?;
    let predicate = builder.compose(Direction::Backward, 1)?;
    builder.apply(Direction::Backward, 0)?;
    builder.word(category("S||S"));
    builder.demote(Slash::Backward)?;
    builder.apply(Direction::Backward, 0)?;
    let derivation: Derivation = builder.finish()?;

    assert_eq!((derivation.ids().len(), derivation.leaves().count()), (9, 4));
    assert_eq!((derivation.root().index(), derivation.category()), (8, category("S")));
    let clause: &grammar::Node = &derivation[derivation.parent(subject).unwrap()];
    assert_eq!((clause.rule(), clause.slot()), (Rule::Application(Direction::Backward), 0));
    assert_eq!((clause.category(), clause.span()), (category("S"), Span::new(0, 3)));
    assert_eq!(clause.children(), [subject, predicate]);
    assert_eq!(clause.functor_and_operand(), Some((predicate, subject)));

    let Claim { rule, category: _, span, children } = Claim::from(&derivation);
    assert_eq!(verify(&Claim::from(&derivation)), Ok(()));
    let wrong = Claim { rule, category: category("NO"), span, children };
    let InvalidStep { span, cause, .. } = verify(&wrong).unwrap_err();
    assert_eq!((span, cause.contains("NO")), (Span::new(0, 4), true));
    assert_eq!(json!(wrong)["category"], "NO");
    Ok(())
}

#[test]
fn a_refused_rule_says_why() {
    let (noun, clause) = (category("NO"), category("S"));
    let errors = [
        RuleError::NoSuchSlot(noun),
        RuleError::WrongSide(noun),
        RuleError::Mismatch { wanted: noun, found: clause },
        RuleError::NotComposable(noun),
        RuleError::NothingToPassOn(noun),
        RuleError::NoSuchChange(noun, clause),
        RuleError::UnstableSlots(noun),
    ];
    assert!(errors.iter().all(|error| error.to_string().contains("NO")));
    assert_eq!(Builder::default().finish(), Err(RuleError::Constituents { wanted: 1, found: 0 }));
}

#[test]
fn sentences_and_their_trees() {
    let sentence: Sentence = OLA_SLEEPS.parse().unwrap();
    assert_eq!(sentence.to_string().parse(), Ok(sentence.clone()));
    let Sentence { id, text, translation, tree, .. } = sentence;
    assert_eq!((&*id, &*text, translation.as_deref()), ("a", "Ola śpi", Some("Ola sleeps")));

    let Token { form, lemma, tag, space_before, .. } = tree.tokens()[0];
    assert_eq!((&*form, &*lemma, &*tag, space_before), ("Ola", "Ola", "subst:sg:nom:f", true));
    assert_eq!(tree.tokens()[0].part_of_speech(), "subst");

    let [subject, verb] = tree.children(tree.root()).collect::<Vec<_>>()[..] else { panic!() };
    let [_, noun, word] = tree.subtree(subject).collect::<Vec<_>>()[..] else { panic!() };
    assert_eq!((tree.ids().len(), noun.index(), tree.parent(noun)), (6, 2, Some(subject)));
    assert_eq!((tree[noun].label(), tree[word].word()), ("fno", Some(0)));
    assert_eq!(tree[noun].features(), [("przypadek".into(), "mian".into())]);
    assert_eq!(tree[subject].feature("tfw"), Some("subj".into()));
    assert!(tree[verb].is_marked_head() && tree.text(tree[verb].span()) == "śpi");
}

#[test]
fn reading() {
    let paths = [PathBuf::from("-"), PathBuf::from("x")];
    assert_eq!(Source::from_paths(&paths), [Source::Stdin, Source::Path("x".into())]);
    assert_eq!(Source::from_paths(&[]), [Source::Sample]);
    assert_eq!(events(file(OLA_SLEEPS)), [Event::Sentence(OLA_SLEEPS.parse().unwrap())]);

    let no_tree =
        r#"<forest sent_id="b"><answer-data><base-answer type="NO_TREE"/></answer-data></forest>"#;
    let skipped = Event::Skipped { id: "b".to_owned(), verdict: "NO_TREE".to_owned() };
    assert_eq!(events(file(no_tree)), [skipped]);

    let [Event::Failed(ReadError { file, place, cause, .. })] = &events(file("(a (b c)"))[..]
    else {
        panic!()
    };
    assert_eq!((&**file, *place, cause.contains("never closed")), ("file", Some((1, 1)), true));

    let others: [Event<()>; 3] = [
        Event::Foreign(String::new()),
        Event::Notice { file: String::new(), message: String::new() },
        Event::Progress(0.5),
    ];
    assert_ne!(others[0], others[1].clone());
}

#[test]
fn flags() {
    let released = [
        Flag::NoSets,
        Flag::NoMods,
        Flag::Punctuation,
        Flag::BinaryLists,
        Flag::Connectives,
        Flag::NounModifiers,
        Flag::ClauseFamily,
        Flag::RelativePronouns,
        Flag::TaggedForms,
        Flag::Clitics,
        Flag::Verbless,
        Flag::TypeChanging,
        Flag::Agreement,
        Flag::HigherComposition,
    ];
    assert!(Flag::ALL.starts_with(&released));
    assert!(Flag::NoSets.name() == "no-sets" && !Flag::NoSets.summary().is_empty());

    let refined = Flags::default().refined();
    assert_eq!(refined.iter().collect::<Vec<_>>(), released[2..]);
    assert_eq!(released[2..].iter().copied().collect::<Flags>().to_string(), "refined");
    assert_eq!("no-sets".parse::<Flags>(), Ok::<_, String>(Flags::thesis_versions()[1]));
    assert!(refined.has(Flag::Clitics) && refined.checked() == Ok(refined));

    let conflicting = refined.with(Flag::NoMods, true);
    let conflict: Conflict = conflicting.checked().unwrap_err();
    let tree = OLA_SLEEPS.parse::<Sentence>().unwrap().tree;
    assert_eq!(convert(&tree, conflicting), Err(ConvertError::Flags(conflict)));
}

#[test]
fn converting() {
    let tree = OLA_SLEEPS.parse::<Sentence>().unwrap().tree;
    let conversion: Conversion = convert(&tree, Flags::default()).unwrap();
    let analysis: &Analysis = conversion.analysis();
    assert_eq!(conversion.source_of(analysis.derivation().root()), tree.root());
    assert_eq!(analysis.words().next(), Some(Word { index: 0, form: "Ola".into() }));
    assert_eq!(analysis.word_term(1).to_string(), "λ⟨x⟩.śpi₀[subj=x]");
    assert_eq!(analysis.node_terms().last(), Some(&analysis.term()));

    let dependencies = [
        Dependency { dependent: 0, head: Some(1), label: Label::SUBJ },
        Dependency { dependent: 1, head: None, label: Label::ROOT },
    ];
    assert_eq!(conversion.source_dependencies(), dependencies);
    assert_eq!(analysis.dependencies().unwrap(), dependencies);

    let content: ContentTree = analysis.content().unwrap();
    assert_eq!(ContentTree::try_from(&analysis.term().normalize()), Ok(content.clone()));
    assert_eq!(ContentTree::try_from(&analysis.term()), Err(ContentError::Impure));
    assert_eq!(content.dependencies().unwrap(), dependencies);
    assert_eq!(content.find(0).unwrap().to_string(), "śpi");
    assert_eq!(content.find(1), Err(ContentError::NotFound { order: 1, under: content.word }));
    assert_eq!((content.edges().count(), &json!(content)["word"]), (1, &json!(2)));

    let refusal = RuleError::NoSuchSlot(category("S"));
    assert_eq!(ConvertError::from(refusal), ConvertError::Refused(refusal));
}

#[test]
fn a_tree_past_a_limit_is_refused() {
    let nested =
        (0..14).fold("(fps a)".to_owned(), |inner, _| format!("(fpt (*fpt a) (fl {inner}))"));
    let tree = nested.parse::<Sentence>().unwrap().tree;
    let Err(ConvertError::TooLarge(limit)) = convert(&tree, Flags::default()) else { panic!() };
    assert_eq!(ConvertError::from(limit), ConvertError::TooLarge(limit));
}

#[test]
fn an_imported_derivation_converts_to_itself() {
    let auto = r"(<T S 1 2> (<L NP X X Cats NP>) (<L S\NP X X purr S\NP>) )";
    let [Event::Sentence(sentence)] = &events(file(auto))[..] else { panic!() };
    let conversion = convert(&sentence.tree, Flags::default()).unwrap();
    let derivation = conversion.analysis().derivation();
    assert_eq!(derivation[derivation.root()].rule(), Rule::Application(Direction::Backward));
    let first = derivation.leaves().next().unwrap();
    assert_eq!(sentence.tree[conversion.source_of(first)].label(), "NP");
    assert_eq!(conversion.source_dependencies()[0].head, Some(1));
}

#[test]
fn labels() {
    let labels = [
        Label::SUBJ,
        Label::COMP,
        Label::AUX,
        Label::ADJUNCT,
        Label::PUNCT,
        Label::DEP,
        Label::ROOT,
    ];
    assert_eq!(json!(labels), json!(["subj", "comp", "aux", "adjunct", "punct", "dep", "root"]));
    assert_eq!(labels.iter().collect::<HashSet<_>>().len(), 7);
    assert_eq!(serde_json::from_value::<Label>(json!("obj")).unwrap(), Label::new("obj"));
    assert_eq!((Label::AUX.as_str(), Label::AUX.to_string()), ("aux", "aux".to_owned()));
}

#[test]
fn types() {
    let [noun, clause] = ["NO", "S"].map(|text| Type::of(category(text)));
    let verb = clause.taking([noun]);
    assert_eq!((verb, verb.to_string()), (Type::of(category("S|NO")), "S⟨NO⟩".to_owned()));
    assert_eq!(verb.as_function(), Some((clause, &[noun][..])));
    assert!(noun.is_atomic() && noun.admits(noun) && !noun.admits(clause));

    let constant = |ty| Term::new(TermKind::Constant("a".into(), ty));
    let word = Word { index: 0, form: "a".into() };
    let bare = Content { word, order: 0, modified: None, arguments: Vec::new() };
    for (term, error) in [
        (Term::variable(0), TypeError::Unbound),
        (constant(noun).apply(0, constant(noun)), TypeError::NoSuchSlot(noun, 0)),
        (
            constant(verb).apply(0, constant(clause)),
            TypeError::Mismatch { wanted: noun, found: clause },
        ),
        (Term::new(TermKind::Content(bare, verb)), TypeError::NotAtomic(verb)),
    ] {
        assert_eq!(term.type_check(), Err(error));
    }
}

#[test]
fn terms_and_their_reduction() {
    let ty = Type::of(category("S"));
    let word = Word { index: 0, form: "pada".into() };
    let edge = Edge { label: Label::COMP, node: Term::variable(0) };
    let content = Content { word, order: 0, modified: None, arguments: vec![edge] };
    let parameter = Parameter { name: "x".into(), ty };
    let function = Term::lambda([parameter], Term::new(TermKind::Content(content, ty)));
    assert!(
        matches!(function.kind(), TermKind::Lambda(parameters, _) if parameters[0] == parameter)
    );

    let argument = Term::new(TermKind::Constant("a".into(), ty));
    let redex = Term::new(TermKind::Apply { function, slot: 0, argument: argument.clone() });
    assert_eq!((redex.size(), redex.is_normal(), redex.redexes()), (5, false, vec![0]));
    assert_eq!(redex.at(3).map(Term::kind), Some(&TermKind::Variable(0)));
    let (Strategy::Normal | Strategy::Applicative) = Strategy::default();
    let position: Position = redex.next_redex(Strategy::Applicative).unwrap();
    let Step { kind, result, changed, .. } = redex.step(position).unwrap();
    assert_eq!((kind, changed), (StepKind::Beta { variable: "x".into(), slot: 0 }, vec![1]));
    assert_eq!(result, redex.normalize());

    let first_step = |term: Term| term.step(term.redexes()[0]).unwrap().kind;
    let renaming = StepKind::Alpha { from: "y".into(), to: "y′".into() };
    assert_eq!(first_step(term(r"\y.(\x y.x)(y)")), renaming);
    assert_eq!(
        first_step(Term::new(TermKind::Named(word, result.clone()))),
        StepKind::Unfold(word)
    );
    let adjoin =
        Adjoin { label: Label::ADJUNCT, order: 1, phrase: result, modified: argument.clone(), ty };
    assert_eq!(first_step(Term::new(TermKind::Adjoin(adjoin))), StepKind::Adjoin);
    let noun = Type::of(category("NO"));
    let (from, to) = (ty.taking([ty, noun]), ty.taking([noun, ty]));
    let reordered = argument.clone().reorder(from, to);
    assert_eq!(*reordered.kind(), TermKind::Reorder { term: argument, from, to });
    assert_eq!(first_step(reordered), StepKind::Reorder);
}
