use super::*;
use crate::{
    Span, Symbol,
    export::{Figure, Format, Options},
    grammar::NodeId,
    layout::Detail,
    semantics::{ContentError, Label},
    testing::sentences,
    treebank::Source,
};

/// *Ada left* in generalized categorial grammar, whose categories `Category` cannot even read.
pub(crate) struct AdaLeft;

const NODES: [NodeId; 3] = [NodeId::new(0), NodeId::new(1), NodeId::new(2)];

impl AnyAnalysis for AdaLeft {
    fn forms(&self) -> Vec<Symbol> {
        vec!["Ada".into(), "left".into()]
    }

    fn nodes(&self) -> Vec<NodeId> {
        NODES.to_vec()
    }

    fn step(&self, node: NodeId) -> Step<'_> {
        match node.index() {
            2 => Step { span: Span::new(0, 2), children: &NODES[..2], functor: Some(NODES[1]) },
            word => Step { span: Span::word(word), children: &[], functor: None },
        }
    }

    fn rule(&self, node: NodeId) -> String {
        ["lex", "lex", "Aa"][node.index()].to_owned()
    }

    fn category(&self, node: NodeId, _: CategoryStyle) -> String {
        ["N", "V-aN", "V"][node.index()].to_owned()
    }

    fn meaning(&self, node: NodeId) -> String {
        ["Ada", "left", "1(left)=Ada"][node.index()].to_owned()
    }

    fn dependencies(&self) -> Result<Vec<Dependency>, ContentError> {
        Ok(vec![
            Dependency { dependent: 0, head: Some(1), label: Label::new("1") },
            Dependency { dependent: 1, head: None, label: Label::ROOT },
        ])
    }

    fn rule_in_english(&self, _: NodeId, quote: &dyn Fn(Span) -> String) -> String {
        format!("{} takes {}", quote(Span::word(1)), quote(Span::word(0)))
    }

    fn category_in_english(&self, node: NodeId) -> String {
        ["a nominal", "a finite verb phrase", "a finite clause"][node.index()].to_owned()
    }
}

fn imported() -> Document {
    let bytes = br"(<T S 1 2> (<L NP X X Ada NP>) (<L S\NP X X left S\NP>) )".to_vec();
    let sentence = sentences(Source::Bytes { name: "a".to_owned(), bytes }).remove(0);
    Document::of(sentence, Flags::default()).unwrap()
}

pub(crate) fn in_another_grammar() -> Document<AdaLeft> {
    let Document { sentence, origin, links, analysis, .. } = imported();
    // A sentence of its own has none of the AUTO file's spellings.
    let sentence =
        Sentence::of_derivation(&sentence.id, "", sentence.tree.tokens(), analysis.derivation())
            .unwrap()
            .into();
    Document { sentence, origin, links, heads: AdaLeft.dependencies().unwrap(), analysis: AdaLeft }
}

#[test]
fn only_a_converted_document_has_reasons() {
    let sentence: Sentence = "(zdanie (fw (fno Ada)) (*ff śpi))".parse().unwrap();
    let converted = Document::of(sentence, Flags::default()).unwrap();
    let tokens = converted.tree().tokens();
    let parsed = Document::parsed("a", "", tokens, converted.analysis.clone()).unwrap();
    let all = [&converted, &imported(), &parsed];
    assert!(matches!(
        all.map(|document| &document.origin),
        [Origin::Converted(_), Origin::Imported, Origin::Parsed]
    ));
    assert_eq!(all.map(|document| document.why_step(NODES[2]).is_some()), [true, false, false]);
}

#[test]
fn a_figure_never_shows_the_source_heads_for_dependencies_that_failed() {
    let sentence: Sentence = "(zdanie (fw (fno Ada)) (*ff śpi))".parse().unwrap();
    let mut document = Document::of(sentence, Flags::default()).unwrap();
    document.analysis.first_entry_mut().order = 1;
    let cause = document.analysis.dependencies().unwrap_err();
    for format in [Format::Text, Format::Latex, Format::Svg, Format::Html, Format::Dot] {
        let show = vec![Figure::Dependencies];
        let options = Options { format, show, detail: Detail::default(), is_fragment: false };
        assert_eq!(options.record(&document).err(), Some(cause));
    }
}

#[test]
fn every_format_shows_another_grammar() {
    let written = |format| {
        let show =
            vec![Figure::Derivation, Figure::Dependencies, Figure::Content, Figure::Reduction];
        let options = Options { format, show, detail: Detail::default(), is_fragment: false };
        let mut writer = options.writer();
        writer.add(options.record(&in_another_grammar()).unwrap()) + &writer.finish()
    };
    for (format, expected) in [
        (Format::Text, "Ada  left\n───  ────\n N   V-aN\n───────Aa\n    V\n"),
        (Format::Json, r#""derivation":{"rule":"Aa","category":"V","span":[0,2]"#),
        (Format::Conllu, "2\tleft\t_\t_\tX\t_\t0\troot\t_\tCategory=V-aN\n"),
        (Format::Auto, "(<T V 1 2> (<L N X X Ada N>) (<L V-aN X X left V-aN>) )"),
        (Format::Prolog, "t('V-aN', 'left', 'XX', 'X', 'O', 'O')"),
        (Format::Xml, r#"<rule type="other" cat="V">"#),
        (Format::Jigg, r#"category="V-aN" terminal="s0_1""#),
        (Format::Latex, "{V{-}aN}"),
        (Format::Svg, ">V-aN</text>"),
        (Format::Html, "“left” takes “Ada”<br><code>1(left)=Ada</code>"),
        (Format::Dot, r"left\nV-aN"),
    ] {
        assert!(written(format).contains(expected), "{}", written(format));
    }
}
