//! The whole product from outside: the binary, and the protocol on its standard input and output.

mod cases;
mod commands;
mod editor;
mod features;
mod formatting;
mod protocol;
mod shell;
