//! Writes the messages' types as TypeScript, for the panel, VS Code and the page.

use super::types::{self, page};
use expect_test::expect_file;
use ts_rs::{Config, TS};

const HEADER: &str = "\
// Generated from ide/src/messages/types/. Edit those files, and run
// `UPDATE_EXPECT=1 cargo test -p fa-ide --lib typescript`.
";

/// A generic type stays generic, whatever its argument is here.
fn declare<T: TS>() -> String {
    let docs = T::docs().unwrap_or_default();
    format!("\n{docs}export {}\n", T::decl(&Config::default()))
}

#[test]
fn the_clients_have_the_same_types() {
    let declarations = [
        declare::<types::InDocument>(),
        declare::<types::DocumentUri>(),
        declare::<types::Focus<()>>(),
        declare::<types::TextEdit<()>>(),
        declare::<types::Subject>(),
        declare::<types::Method>(),
        declare::<types::Needs>(),
        declare::<types::TableParams>(),
        declare::<types::Table>(),
        declare::<types::StepsParams>(),
        declare::<types::StepsFormat>(),
        declare::<types::Steps>(),
        declare::<types::JflapParams>(),
        declare::<types::Jflap>(),
        // The panel.
        declare::<types::DiagramParams>(),
        declare::<types::DiagramAnswer<()>>(),
        declare::<types::Drawing<()>>(),
        declare::<types::Exported>(),
        declare::<types::NoDrawing>(),
        declare::<types::Places>(),
        declare::<types::Cell>(),
        declare::<types::Cells>(),
        declare::<types::Witness>(),
        declare::<types::MissingMoves>(),
        declare::<types::Arrow>(),
        declare::<types::Label>(),
        declare::<types::Repair>(),
        declare::<types::EditParams>(),
        declare::<types::Gesture>(),
        declare::<types::Edits<()>>(),
        declare::<types::RunParams>(),
        declare::<types::Run>(),
        declare::<types::RunStep>(),
        // The page.
        declare::<page::Range>(),
        declare::<page::CheckParams>(),
        declare::<page::Typing>(),
        declare::<page::Findings>(),
        declare::<page::Problem>(),
        declare::<page::Related>(),
        declare::<page::Fix>(),
        declare::<page::Claim>(),
        declare::<page::Colour>(),
        declare::<page::CompletionParams>(),
        declare::<page::Completions>(),
        declare::<page::CompletionItem>(),
        declare::<page::Hover>(),
        declare::<page::Actions>(),
        declare::<page::RewriteOffer>(),
        declare::<page::RewriteParams>(),
        declare::<page::Rewritten>(),
        declare::<page::RenameParams>(),
        declare::<page::OpenParams>(),
        declare::<page::Opened>(),
    ];

    // ts-rs leaves a space at the end of the line before a comment.
    let mut file = HEADER.to_owned();
    for line in declarations.concat().lines() {
        file += line.trim_end();
        file += "\n";
    }
    expect_file!["../../../editors/panel/wire.ts"].assert_eq(&file);
}
