use itertools::Itertools;

use super::*;
use crate::{convert::scheme::analysis, grammar::NodeId};

fn category(text: &str) -> Category {
    text.parse().unwrap()
}

#[test]
fn categories_are_written_as_they_are_read() {
    for text in ["N", "V-aN-b(A-aN)-gN", "A-aN-b(I-aN-gN)", "V-aN-hN-c(V-aN-hN)", "V-g(R-aN)"] {
        assert_eq!(category(text).to_string(), text);
    }
    for text in ["", "X", "V-a", "V-zN", "V-b(A-aN", "N N", &format!("N{}", "-aN".repeat(200))] {
        assert!(text.parse::<Category>().is_err(), "{text}");
    }
}

#[test]
fn each_binary_rule_joins_what_the_paper_says() {
    use Family::*;
    for (family, left, right, made) in [
        (ArgumentBefore, "N", "V-aN", Some("Aa V")),
        (ArgumentBefore, "N-gC", "V-aN", Some("Ab V-gC")),
        (ArgumentBefore, "N", "V-aN-gN", Some("Ac V-gN")),
        (ArgumentBefore, "N-gN", "V-aN-gN", Some("Ad V-gN")),
        (ArgumentBefore, "N-gC", "V-aN-gN", None),
        (ArgumentBefore, "D", "V-aN", None),
        (ArgumentAfter, "V-aN-bV", "V-gN", Some("Ag V-aN-gN")),
        (ArgumentAfter, "A-aN-b(I-aN-gN)", "I-aN-gN", Some("Ae A-aN")),
        (ArgumentAfter, "V-aN", "N", None),
        (ModifierBefore, "A-aN", "N-aD", Some("Ma N-aD")),
        (ModifierAfter, "V-aN", "R-aN-gN", Some("Mg V-aN-gN")),
        (ModifierAfter, "V-aN", "R-aN-bN", None),
        (FirstConjunct, "N", "N-cN", Some("Ca N")),
        (MiddleConjunct, "V-gN", "V-gN-c(V-gN)", Some("Ce V-gN-c(V-gN)")),
        (LastConjunct, "N-cN-dN", "N", Some("Cc N-cN")),
        (FirstConjunct, "V", "V-gN-c(V-gN)", None),
        (ModifiedFiller, "N", "V-gN", Some("Fa N")),
        (RelativeFiller, "N-rN", "V-gN", Some("Fb V-rN")),
        (RelativeFiller, "R-aN-rN", "V-gN", None),
        (InterrogativeFiller, "N-iN", "Q-gN", Some("Fc Q-iN")),
        (RelativeClause, "N", "V-rN", Some("R N")),
        (RaisedFiller, "V-hN", "N", Some("Ha V")),
        (RaisedFiller, "V-gN", "N", None),
        (Topic, "N", "V-gN", Some("Ft V")),
        (Extraposition, "V-gC", "C", Some("Fr V")),
        (MarkAfter, "V", "P", Some("punct V")),
        (MarkAfter, "V", "N", None),
    ] {
        let joined = family.join(category(left), category(right));
        let written = joined.map(|(rule, made)| format!("{rule} {made}"));
        assert_eq!(written.as_deref(), made, "{left} + {right}");
    }
}

#[test]
fn each_unary_rule_makes_only_its_own_change() {
    use Family::*;
    for (family, child, parent, name) in [
        (GapBefore, "V-aN", "V-gN", Some("Ga")),
        (GapAfter, "V-aN-bN", "V-aN-gN", Some("Gb")),
        (GapAfter, "V-aN-bN", "V-aN-gC", None),
        (ModifierGap, "V-aN", "V-aN-g(R-aN)", Some("Gc")),
        (ModifierGap, "V-gN", "V-gN-gN", None),
        (ElisionBefore, "N-aD", "N", Some("Ea")),
        (ElisionAfter, "V-bN-gS", "V-gS", Some("Ed")),
        (HeldArgument, "V-aN-bN", "V-aN-hN", Some("Hb")),
        (Inversion, "V-aN", "V-bN", Some("Ti")),
        (ToModifier, "N", "A-aN", Some("Tm")),
        (ToModifier, "N-gN", "A-aN", None),
        (ToNominal, "V", "N", None),
        (ToUtterance, "Q-iN", "S", Some("Ts")),
        (ToUtterance, "V-gN", "S", None),
        (ToUtterance, "V-aN-bN", "S", None),
    ] {
        let rule = family.change(category(child), category(parent));
        assert_eq!(rule.map(Rule::name), name, "{child} → {parent}");
    }
}

/// Its nodes are *jam*, Ea, *Tom*, *stirred*, Gb, Ac, Fa and Ts.
fn relative() -> Analysis {
    analysis(
        "((NP (NP (NN jam)) (SBAR (WHNP-1 (-NONE- 0)) (S (NP-SBJ (NNP Tom)) (VP (VBD stirred) (NP (-NONE- *T*-1)))))))",
    )
}

#[test]
fn the_verifier_finds_a_wrong_category_a_wrong_rule_and_a_word_with_a_gap() {
    let spoilt = |index, spoil: fn(&mut Node)| {
        let mut analysis = relative();
        spoil(analysis.node_mut(index));
        analysis.verify()
    };
    assert_eq!(spoilt(0, |_| ()), Ok(()));
    assert_eq!(spoilt(5, |node| node.category = category("V")), Err(NodeId::new(5)));
    assert_eq!(
        spoilt(5, |node| node.rule.as_mut().unwrap().hands_up = [false; 2]),
        Err(NodeId::new(5))
    );
    assert_eq!(spoilt(4, |node| node.rule = None), Err(NodeId::new(4)));
    assert_eq!(spoilt(2, |node| node.category = category("N-gN")), Err(NodeId::new(2)));
}

#[test]
fn a_gaps_dependency_appears_at_its_filler() {
    let analysis = relative();
    let steps = analysis.relations_by_step().into_iter();
    let written = steps.map(|(relation, step)| {
        format!("{} {}", analysis[step].rule.unwrap(), relation.written(&analysis.forms))
    });
    assert_eq!(written.collect_vec(), ["Ac 1(stirred)=Tom", "Fa 2(stirred)=jam"]);
}

#[test]
fn a_gaps_path_is_the_same_from_each_of_its_nodes() {
    let path = GapPath {
        carriers: [5, 4].map(NodeId::new).into(),
        filler: Some(NodeId::new(1)),
        governors: vec![2],
    };
    for selected in [1, 4, 5, 6] {
        assert_eq!(relative().gap_path(NodeId::new(selected)).as_ref(), Some(&path));
    }
    assert_eq!(relative().gap_path(NodeId::new(0)), None);
}
