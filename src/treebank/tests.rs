//! Folders, archives and encodings, through the public way of reading.

use std::{
    fs,
    io::{Cursor, Write},
    ops::ControlFlow,
    path::Path,
};

use super::{Event, Source, Tally, input::read_text, read};
use crate::{files::Disk, testing::events};

fn tree(id: &str) -> Vec<u8> {
    format!("# id: {id}\n(zdanie (fw Wąż) (*ff śpi))\n\n").into()
}

/// Each event in a word or a line.
fn summary(sources: &[Source]) -> Vec<String> {
    let short = |file: &str| file.rsplit('/').next().unwrap_or_default().to_owned();
    let line = |event| match event {
        Event::<super::Sentence>::Sentence(sentence) => sentence.id,
        Event::Foreign(file) => format!("foreign {}", short(&file)),
        Event::Failed(error) => format!("{}: {}", short(&error.file), error.cause),
        Event::Notice { message, .. } => message,
        other => format!("{other:?}"),
    };
    events(sources).into_iter().map(line).collect()
}

fn source(bytes: Vec<u8>) -> Source {
    Source::Bytes { name: "in".to_owned(), bytes }
}

fn piped(bytes: Vec<u8>) -> Vec<String> {
    summary(&[source(bytes)])
}

fn tar(members: &[(&str, Vec<u8>)]) -> Vec<u8> {
    let mut archive = tar::Builder::new(Vec::new());
    for (name, bytes) in members {
        let mut header = tar::Header::new_gnu();
        header.set_size(bytes.len() as u64);
        archive.append_data(&mut header, name, &bytes[..]).unwrap();
    }
    archive.into_inner().unwrap()
}

fn zip(members: &[(&str, Vec<u8>)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in members {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn bzip2(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = bzip2::write::BzEncoder::new(Vec::new(), bzip2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn members() -> Vec<(&'static str, Vec<u8>)> {
    vec![("t/a", tree("a")), ("t/._a.xml", vec![0, 5, 22, 7]), ("t/b", gzip(&tree("b")))]
}

#[test]
fn every_archive_is_told_by_its_content_as_a_file_and_as_a_stream() {
    let folder = tempfile::tempdir().unwrap();
    let plain = tar(&members());
    for archive in
        [gzip(&plain), bzip2(&plain), zip(&members()), tar(&[("z", zip(&members()))]), plain]
    {
        let misnamed = folder.path().join("archive.xml");
        fs::write(&misnamed, &archive).unwrap();
        assert_eq!(summary(&[Source::Path(misnamed)]), ["a", "foreign ._a.xml", "b"]);
        assert_eq!(piped(archive), ["a", "foreign ._a.xml", "b"]);
    }
}

#[test]
fn an_archive_that_is_cut_short_keeps_what_came_before() {
    let whole = tar(&[("a", tree("a")), ("b", tree("b"))]);
    assert_eq!(piped(whole[..1540].to_vec()), ["a", "in: the file is cut short in its member b"]);
    assert_eq!(
        piped(whole[..1024].to_vec()),
        ["a", "in: the file is cut short after its member a"]
    );

    let large: Vec<_> = (0..400).map(|n| ("m", tree(&n.to_string()))).collect();
    let packed = gzip(&tar(&large));
    let read = piped(packed[..packed.len() / 2].to_vec());
    assert!(read.len() > 150 && read[read.len() - 1].starts_with("in: the file is cut short"));
    assert!(piped(zip(&members())[..100].to_vec())[0].starts_with("in: the zip is cut short"));
}

#[test]
fn a_broken_member_costs_no_other() {
    let archive =
        tar(&[("a.xml", Vec::new()), ("b", gzip(&tree("b"))[..20].to_vec()), ("c", tree("c"))]);
    assert_eq!(piped(archive), ["in:a.xml: the file is empty", "in:b: the file is cut short", "c"]);
}

#[test]
fn zeros_may_follow_compressed_data_and_nothing_else_may() {
    let folder = tempfile::tempdir().unwrap();
    let as_text = |bytes: &[u8]| {
        fs::write(folder.path().join("a"), bytes).unwrap();
        read_text(&Disk, &folder.path().join("a")).map_err(|error| error.cause)
    };
    for pack in [gzip, bzip2] {
        let padded = |bytes: &[u8], end: &[u8]| [&pack(bytes), &vec![0; 300_000][..], end].concat();
        assert_eq!(piped(padded(&tar(&[("a", tree("a"))]), b"")), ["a"]);
        assert_eq!(piped(padded(&tree("a"), &pack(&tree("b")))), ["a", "b"]);
        assert_eq!(as_text(&padded(b"Ola", b"")).unwrap(), "Ola");
        let cause = "other bytes follow the end of the compressed data";
        assert!(piped(padded(&tree("a"), b"x")).pop().unwrap().ends_with(cause));
        assert_eq!(as_text(&[pack(b"Ola"), b"x".to_vec()].concat()).unwrap_err(), cause);
    }
    assert_eq!(as_text("a\u{fffd}b".as_bytes()).unwrap(), "a\u{fffd}b");
    assert_eq!(as_text("a\u{fffd}b\0".as_bytes()).unwrap_err(), "these bytes are not text");
}

#[test]
fn an_id_from_a_file_name_has_no_white_space() {
    for text in ["(zdanie (*ff śpi))", "(<L S X X a S>)"] {
        let source = Source::Bytes { name: "a/my new\ttrees.txt".into(), bytes: text.into() };
        assert_eq!(summary(&[source]), ["my_new_trees:1"]);
    }
}

#[test]
fn a_format_that_is_known_and_not_read_is_named() {
    let table = [
        ("# ID=1\n1\ta\ta\tX\tX\t_\t0\tN\t_\t(<L N X X a N>)\n", "depccg's `conll`"),
        ("ID=1, log probability=-1\n(ROOT (S[dcl] (NP a) (S\\NP b)))", "depccg"),
        ("<s id=\"wsj_0001.1\"> 1\n1 \t 0 \t N/N \t 1 \t b a\n<\\s>\n", "PARG"),
        ("ID=1\n{< S {NP 雨/雨/名詞/_} {S\\NP 降る/降る/動詞/基本形}}", "Japanese CCGbank"),
        ("###\n(<T *** S * 0 2>\n", "auto_flattened"),
        ("ID=1\n NP  S\\NP\n a   b\n---------<\n  S\n", "`deriv`"),
        ("{\"1\": [{\"type\": \"ba\", \"cat\": \"S\"}]}", "JSON"),
        ("Kites|NNS|N flew|VBD|S\\NP\n", "supertagged"),
        ("(ncsubj flew_1 Kites_0 _)\n<c> Kites|NNS|N flew|VBD|S\\NP\n", "grammatical relations"),
        (":- multifile der/2.\nder(1, t(n, a)).", "Boxer's `der"),
        ("<ccg-lexicon name=\"a\"/>", "OpenCCG"),
        ("<root><document><sentences><sentence><tokens><token><word>", "CoreNLP"),
        (":- S, NP\nOla => NP\n", "--lexicon"),
        ("Rar!\u{1a}", "`bsdtar -cf - @FILE | plccg convert -`"),
    ];
    for (text, name) in table {
        assert!(piped(text.into())[0].contains(name), "{:?}", piped(text.into()));
    }
}

#[test]
fn in_an_archive_such_a_format_is_named_once() {
    let untagged = || b"( (S (NP-SBJ The owl) (VP hunts) .))".to_vec();
    let messages = |names: [&str; 2]| {
        let bytes = zip(&[(names[0], untagged()), ("b.tree", tree("b")), (names[1], untagged())]);
        let (all, mut tally) = (events(&[source(bytes)]), Tally::default());
        all.iter().for_each(|event| tally.count(event));
        let messages: Vec<_> = all.iter().filter_map(|event| tally.message(event)).collect();
        assert!(matches!(&messages[..], [only] if only.contains("without tags")), "{messages:?}");
        [tally.sentences, tally.foreign, tally.broken]
    };
    assert_eq!(messages(["a.prd", "c.prd"]), [1, 2, 0]);
    assert_eq!(messages(["a.mrg", "c.mrg"]), [1, 0, 2]);
}

#[test]
fn packing_without_end_is_refused() {
    let packed = (0..10).fold(tree("a"), |bytes, _| gzip(&bytes));
    assert_eq!(piped(packed), ["in: it lies past the limit of 6 layers of packing"]);
}

#[test]
fn a_folder_lists_in_natural_order_and_passes_over_foreign_files() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, bytes: &[u8]| {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    };
    write("morph_10-p/morph_10.1-s.xml", &tree("10"));
    write("morph_2-p/morph_2.10-s.xml", &tree("same"));
    write("morph_2-p/morph_2.9-s.xml", &tree("same"));
    write("morph_2-p/x.packet.xml", b"<packet><forest/></packet>");
    write("readme.md", b"# Notes\n(c) us\n");
    #[cfg(unix)]
    for (target, link) in [("..", "morph_2-p/up"), ("morph_2-p", "twin")] {
        std::os::unix::fs::symlink(target, folder.path().join(link)).unwrap();
    }
    assert_eq!(
        summary(&[Source::Path(folder.path().into())]),
        ["same", "same", "foreign x.packet.xml", "10", "foreign readme.md"]
    );
}

#[test]
fn a_file_that_was_asked_for_is_never_passed_over() {
    let tiger = piped(b"<corpus><body><s id='1'><graph root='1'/></s></body></corpus>".to_vec());
    assert!(tiger[0].contains("TIGER-XML") && tiger[0].contains("Składnica-frazowa-180723.tar.gz"));
    assert!(piped(b"Ala ma kota".to_vec())[0].starts_with("in: this is not Składnica forest XML"));
    assert_eq!(
        summary(&[Source::Path(Path::new("no/such").into()), source(tree("a"))]),
        ["such: there is no such file or folder", "a"]
    );
}

#[test]
fn brackets_are_read_in_every_encoding_and_a_guess_is_told_once() {
    let text = String::from_utf8(tree("ą")).unwrap().replace('\n', "\r\n");
    let clean = events(&[source(tree("ą"))]);
    let utf16 = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(events(&[source(utf16)]), clean);
    let old_mac = text.replace('\n', "").into();
    assert_eq!(events(&[source(old_mac)]), clean);
    let legacy = encoding_rs::ISO_8859_2.encode(&text).0.into_owned();
    assert_eq!(
        piped(tar(&[("a", legacy.clone()), ("b", legacy)])),
        ["not UTF-8, so read as ISO-8859-2, as are others like it", "ą", "ą"]
    );
}

#[test]
fn a_long_file_keeps_its_order_and_its_line_numbers_across_chunks() {
    let mut bytes: Vec<u8> = (0..9_000).flat_map(|n| tree(&n.to_string())).collect();
    bytes.extend(b"(x \xff)\n");
    let events = events(&[source(bytes)]);
    for (n, event) in events[..9_000].iter().enumerate() {
        assert!(matches!(event, Event::Sentence(sentence) if sentence.id == n.to_string()));
    }
    assert!(matches!(&events[9_000], Event::Failed(error) if error.place == Some((27_001, 4))));
}

#[test]
fn reading_stops_when_the_caller_has_had_enough() {
    let mut seen = 0;
    read(&vec![Source::Sample; 1_000], Ok::<_, String>, |_| {
        seen += 1;
        ControlFlow::Break(())
    });
    assert_eq!(seen, 1);
}
