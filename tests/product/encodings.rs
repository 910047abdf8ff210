//! Files in a code page, and stray bytes.

use crate::foreign::jff;
use crate::shell::Shell;
use encoding_rs::{EUC_KR, Encoding, GBK, SHIFT_JIS, WINDOWS_1252, WINDOWS_1253};

fn saved(page: &'static Encoding, text: &str) -> Vec<u8> {
    let (bytes, _, is_lossy) = page.encode(text);
    assert!(!is_lossy, "{text}");
    bytes.into_owned()
}

#[test]
fn epsilon_and_sigma_survive_checking_importing_and_formatting() {
    let shell = Shell::new();
    for (page, name, comment) in [
        (GBK, "GBK", "以 a 结尾的字符串"),
        (GBK, "GBK", ""),
        (SHIFT_JIS, "Shift-JIS", "aで終わる文字列を表示"),
        (EUC_KR, "EUC-KR", "상태"),
        (WINDOWS_1253, "Windows-1253 (Greek)", "κενή λέξη"),
    ] {
        let text = |gap| {
            saved(
                page,
                &format!("#{comment}\nregex R ={gap}/Σ*a|ε/ over {{a, b}}\nassert R == /(b*a)*/\n"),
            )
        };

        let ran = shell.write("x.fa", text("")).fa(&["check", "x.fa"]);
        ran.says(
            0,
            &format!("was read as {name}, though it may be Windows-1252"),
        );

        let ran = shell
            .write("use.fa", "import \"x.fa\"\nassert R accepts \"\", \"ba\"")
            .fa(&["check", "use.fa"]);
        ran.says(
            0,
            &format!("\"x.fa\" is neither UTF-8 nor UTF-16, and was read as {name}"),
        );

        shell.fa(&["fmt", "x.fa"]).is(0, "");
        assert_eq!(std::fs::read(shell.path("x.fa")).unwrap(), text(" "));
    }

    for (page, state) in [(GBK, "状态"), (SHIFT_JIS, "開始")] {
        shell.write(
            "x.fa",
            saved(
                page,
                &format!("nfa M {{ start {state}; accept q; {state}: ε -> q, ε -> {state}; q: ε -> {state} }}"),
            ),
        );
        shell.fa(&["words", "x.fa"]).is(0, "ε\n");
    }
}

#[test]
fn a_few_bytes_that_could_be_either_stay_western() {
    let shell = Shell::new();
    shell.write("x.fa", saved(WINDOWS_1252, "regex R = /å/"));
    shell.fa(&["words", "x.fa"]).says(
        0,
        "read as Windows-1252, though it may be Windows-1253 (Greek)",
    );

    for (comment, word) in [
        ("", "å"),
        ("åäöéü", "å"),
        ("déjà vu, où êtes-vous à Noël", "è"),
        ("", "ÅÄÖåäöéü"),
    ] {
        shell.write(
            "x.fa",
            saved(WINDOWS_1252, &format!("# {comment}\nregex R = /{word}/")),
        );
        shell.fa(&["words", "x.fa"]).is(0, &format!("{word}\n"));
    }
}

#[test]
fn stray_bytes_in_a_comment_are_warned_of_and_kept() {
    let shell = Shell::new();
    for (mark, word) in [("", "ε"), ("\u{feff}", "ε"), ("", "é"), ("", "a")] {
        let text = |gap| {
            let statement = format!("\nregex R ={gap}/{word}/  ");
            [
                mark.as_bytes(),
                b"# caf\xe9 \xff cr\xe8me",
                statement.as_bytes(),
                b"# voil\xa0\n",
            ]
            .concat()
        };

        shell
            .write("x.fa", text(""))
            .fa(&["check"])
            .says(0, "warning[encoding]");
        shell.fa(&["words", "x.fa"]).is(0, &format!("{word}\n"));

        shell.fa(&["fmt"]).is(0, "");
        assert_eq!(std::fs::read(shell.path("x.fa")).unwrap(), text(" "));
    }

    // Half of a character of GBK cannot be written back.
    let cut = [saved(GBK, "let A=ε # 状"), b"\xcc\n".to_vec()].concat();
    shell
        .write("x.fa", &cut)
        .fa(&["check"])
        .says(0, "was read as GBK");
    shell.fa(&["fmt"]).says(2, "some of its bytes would change");
    assert_eq!(std::fs::read(shell.path("x.fa")).unwrap(), cut);
}

#[test]
fn other_tools_files_are_decoded_too() {
    let shell = Shell::new();
    shell
        .write("x.att", saved(EUC_KR, "0 1 ε\n1 2 a\n2"))
        .fa(&["equiv", "x.att", "/a/"])
        .says(0, "read as EUC-KR");

    let xml = jff(&["δ"]).replace("?>", " encoding=\"windows-1253\"?>");
    let ran = shell
        .write("x.jff", saved(WINDOWS_1253, &xml))
        .fa(&["words", "x.jff"]);
    assert_eq!((ran.out.as_str(), ran.err.as_str()), ("δ\n", ""));
}
