//! The library as an outside crate uses it, beyond what `released/library.rs` pins.

use std::fs;

use plccg::{
    convert::{Flags, RoleKind, convert},
    grammar::{Claim, Rule, verify},
    semantics::{Label, Term},
    treebank::{ReadError, Sentence, read_path},
};

fn read(content: &str) -> Result<Vec<Sentence>, ReadError> {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("file"), content).unwrap();
    read_path(folder.path().join("file"))
}

#[test]
fn a_path_gives_all_its_sentences_or_its_first_fault() {
    assert_eq!(read("(a (b c))\n\n(a (b d))").unwrap().len(), 2);
    assert_eq!(read("(a (b c))\n\n(a (b d)\n\n(a (b e))").unwrap_err().place, Some((3, 1)));
    assert_eq!(
        read_path("no/such").unwrap_err().to_string(),
        "no/such: there is no such file or folder"
    );
}

#[test]
fn a_conversion_prints_and_explains_itself() {
    let tree = read("(zdanie (fw[subj] (fno[mian] Ola)) (*ff śpi))").unwrap().remove(0).tree;
    let conversion = convert(&tree, Flags::default()).unwrap();
    let analysis = conversion.analysis();
    assert_eq!(analysis.to_string(), "Ola  śpi\n───  ────\nNO   S|NO\n────────<\n    S\n");
    assert!(format!("{analysis:#}").contains("S|NO[mian,_,_,_]"));
    assert_eq!(analysis.content().unwrap().to_string(), "śpi₀[subj=Ola₀]");

    let why = conversion.explain(&tree, tree.children(tree.root()).next().unwrap()).unwrap();
    assert_eq!((why.role, why.label), (RoleKind::Argument, Some(Label::SUBJ)));
    assert_eq!(why.reason, "it is a required phrase (fw) in a clause (zdanie)");
}

#[test]
fn an_imported_step_can_be_unexplained() {
    let tree = read("(<T S 0 2> (<L N X X a N>) (<L N X X b N>) )").unwrap().remove(0).tree;
    let conversion = convert(&tree, Flags::default()).unwrap();
    let derivation = conversion.analysis().derivation();
    assert_eq!(derivation[derivation.root()].rule(), Rule::Unknown);
    assert!(verify(&Claim::from(derivation)).is_err());
    assert_eq!(conversion.explain(&tree, tree.root()), None);
}

/// A test's thread has a small stack, as a caller's may.
#[test]
fn a_bounded_reduction_ends_on_terms_that_loop_grow_or_deepen() {
    let two = r"(\f x.f(f(x)))";
    for text in [
        r"(\x.x(x))(\x.x(x))".to_owned(),
        r"(\x.x(x,x))(\x.x(x,x))".to_owned(),
        r"(\x.f(x(x)))(\x.f(x(x)))".to_owned(),
        two.repeat(5),
    ] {
        let outcome = text.parse::<Term>().unwrap().try_normalize();
        assert!(
            outcome.is_err_and(|limit| limit.to_string().starts_with("past the limit")),
            "{text}"
        );
    }
    let sixteen = two.repeat(3).parse::<Term>().unwrap();
    assert_eq!(sixteen.try_normalize(), Ok(sixteen.normalize()));
}
