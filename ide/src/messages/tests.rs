//! The JSON on the wire, and what becomes of malformed parameters.

use super::types::{EditParams, Gesture, Places, TextEdit};
use super::{Document, Positions, Request, lenient, to_json};
use crate::fixture::{InMemory, session_at_cursor};
use fa_core::{Edit, Span};
use serde_json::{Value, json};

const TEXT: &str = "$0dfa M { start p; accept p; p: a -> p }\nregex R = /a/";

/// A client that counts bytes, and takes the text for one line.
struct Bytes;

impl Positions for Bytes {
    type Position = usize;
    type Range = [usize; 2];

    fn offset(&self, position: usize) -> usize {
        position
    }

    fn range(&self, span: Span) -> [usize; 2] {
        [span.start(), span.end()]
    }

    fn line(&self, _: usize) -> usize {
        0
    }

    fn edits(&self, edits: &[Edit]) -> Vec<TextEdit<[usize; 2]>> {
        let convert = |edit: &Edit| TextEdit {
            range: self.range(edit.span),
            new_text: edit.text.clone(),
        };
        edits.iter().map(convert).collect()
    }
}

fn ask(request: Request, params: Value) -> Result<Value, String> {
    let (session, _) = session_at_cursor(TEXT);
    let document = Document {
        session: &session,
        files: &InMemory(&[("test.fa", session.analysis().text())]),
        positions: &Bytes,
        version: Some(7),
    };
    request
        .answer(Some(&document), &params)
        .map_err(|why| why.to_string())
}

/// The names of the answer's fields, in their order.
fn fields(request: Request, params: Value) -> String {
    let answer = ask(request, params).unwrap();
    let names: Vec<String> = answer.as_object().unwrap().keys().cloned().collect();
    names.join(" ")
}

fn gesture(sent: Value) -> Option<Gesture> {
    lenient::read::<EditParams>(&json!({"gesture": sent})).gesture
}

#[test]
fn answers_have_the_fields_that_released_clients_read() {
    let params = json!({
        "name": "M",
        "word": "a",
        "gesture": {"kind": "toggleAccepting", "state": "p"},
    });
    let expected = [
        (Request::Subject, "name methods otherMethods languages"),
        (Request::Table, "name text"),
        (
            Request::Diagram,
            "name svg places rows hidden witnesses missing labels repair",
        ),
        (Request::Edit, "edits version"),
        (Request::Run, "symbols steps accepted story"),
    ];
    for (request, names) in expected {
        assert_eq!(fields(request, params.clone()), names);
    }

    let export = json!({"name": "M", "export": "png"});
    assert_eq!(fields(Request::Diagram, export), "text");
}

#[test]
fn a_malformed_field_counts_as_a_missing_one() {
    let malformed = json!({"name": 5, "position": 0, "width": "wide", "otherwise": []});
    let plain = json!({"position": 0});
    assert_eq!(ask(Request::Table, malformed), ask(Request::Table, plain));

    // serde alone would take a list for the fields in their order.
    assert_eq!(ask(Request::Table, json!(["M", 0, "M"])), Ok(Value::Null));
}

#[test]
fn places_keep_what_is_well_formed() {
    let sent = json!({"pitch": "wide", "cells": {"q": [1, 2], "p": [1], "a": [0, 0]}, "arrows": 1});
    let places: Places = lenient::read(&sent);
    assert_eq!(
        to_json(places).to_string(),
        r#"{"pitch":null,"cells":{"q":[1,2],"a":[0,0]},"arrows":[]}"#
    );
}

#[test]
fn a_gesture_needs_only_the_fields_of_its_kind() {
    assert!(gesture(json!({"kind": "tidy", "state": 5})).is_some());
    assert!(gesture(json!({"kind": "addState", "cell": [0, 0]})).is_some());
    assert!(gesture(json!({"kind": "addState", "cell": [0, 0], "shown": 5})).is_some());

    assert!(gesture(json!({"kind": "addState", "cell": [0]})).is_none());
    assert!(gesture(json!({"kind": "delete"})).is_none());
    assert!(gesture(json!({"kind": "wave"})).is_none());
    assert!(gesture(json!("tidy")).is_none());
}
