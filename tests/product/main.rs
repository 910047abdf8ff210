//! The whole product from outside: the binary, and the protocol on its standard input and output.

mod cases;
mod class;
mod clients;
mod commands;
mod descriptions;
#[path = "../../benches/support/drawing.rs"]
mod drawing;
mod editor;
mod encodings;
mod explain;
mod faults;
mod features;
mod figure;
mod first_fixes;
mod foreign;
mod format_1;
mod formatting;
mod fuzz;
mod grading;
mod graphviz;
mod history;
mod hostile;
mod layers;
mod layout;
mod manual;
mod neighbours;
mod not_fa;
mod patterns;
mod pictures;
mod positions;
mod protocol;
mod repairs;
mod shell;
mod slips;
mod verdicts;
mod working;
