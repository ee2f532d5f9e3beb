use super::*;
use crate::{
    analysis::AnyAnalysis,
    convert::scheme::reannotated,
    export::{ExportOptions, Figure, OutputFormat},
    grammar::NodeId,
    testing::sentences,
    treebank::Source,
};

fn converted() -> Document {
    let sentence: Sentence = "(zdanie (fw (fno Ada)) (*ff śpi))".parse().unwrap();
    Document::convert(sentence, &Method::default()).unwrap()
}

fn imported() -> Document {
    let bytes = br"(<T S 1 2> (<L NP X X Ada NP>) (<L S\NP X X left S\NP>) )".to_vec();
    let sentence = sentences(Source::Bytes { name: "a".to_owned(), bytes }).remove(0);
    Document::convert(sentence, &Method::default()).unwrap()
}

#[test]
fn only_a_converted_document_has_reasons() {
    let converted = converted();
    let tokens = converted.tree().tokens();
    let parsed = Document::parsed("a", "", tokens, converted.analysis.clone()).unwrap();
    let all = [&converted, &imported(), &parsed];
    let origins = all.map(|document| &document.origin);
    assert!(matches!(origins, [Origin::Converted(_), Origin::Imported, Origin::Parsed]));
    let have_reasons = all.map(|document| document.why_step(NodeId::new(2)).is_some());
    assert_eq!(have_reasons, [true, false, false]);
}

#[test]
fn a_figure_never_shows_the_source_heads_for_dependencies_that_failed() {
    let mut document = converted();
    let AnyAnalysis::Ccg(analysis) = &mut document.analysis else { unreachable!() };
    analysis.first_entry_mut().order = 1;
    let cause = document.analysis.dependencies().unwrap_err();
    let formats = OutputFormat::EXTENSIONS.map(|(_, format)| format);
    for format in formats.into_iter().filter(|format| format.has_figures()) {
        let show = vec![Figure::Dependencies];
        let options = ExportOptions { show, ..ExportOptions::of(format) };
        assert_eq!(options.record(&document).err(), Some(cause));
    }
}

#[test]
fn every_format_shows_another_grammar() {
    let written = |format| {
        let show =
            vec![Figure::Derivation, Figure::Dependencies, Figure::Content, Figure::Reduction];
        let options = ExportOptions { show, ..ExportOptions::of(format) };
        let mut writer = options.writer();
        writer.add(options.record(&reannotated("(S (NP-SBJ (NNP Ada)) (VP (VBD left)))")).unwrap())
            + &writer.finish()
    };
    for (format, expected) in [
        (OutputFormat::Text, " N   V-aN\n───────Aa\n    V\n"),
        (OutputFormat::Json, r#"{"rule":"Aa","category":"V","span":[0,2]"#),
        (OutputFormat::Conllu, "2\tleft\t_\t_\tVBD\t_\t0\troot\t_\tCategory=V-aN\n"),
        (OutputFormat::Auto, "(<T V 1 2> (<L N NNP NNP Ada N>) (<L V-aN VBD VBD left V-aN>) )"),
        (OutputFormat::Prolog, "t('V-aN', 'left', 'XX', 'VBD', 'O', 'O')"),
        (OutputFormat::Xml, r#"<rule type="other" cat="V">"#),
        (OutputFormat::Jigg, r#"category="V-aN" terminal="s0_1""#),
        (OutputFormat::Latex, "{V-aN}"),
        (OutputFormat::Svg, ">V-aN</tspan>"),
        (OutputFormat::Html, "<i>1</i>(<i>left</i>)=<i>Ada</i>"),
        (OutputFormat::Dot, r"left\nV-aN"),
    ] {
        assert!(written(format).contains(expected), "{}", written(format));
    }
}
