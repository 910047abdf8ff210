//! Reads parameters so that a malformed field counts as a missing one, and fails no request.
//!
//! serde alone would refuse the whole object. A type that is read here must be able to do without
//! each of its fields: give it `#[serde(default)]`, unless they are all `Option`s.

use serde::de::DeserializeOwned;
use serde::de::value::MapDeserializer;
use serde::{Deserialize, Deserializer};
use serde_json::Value;

type Field<'a> = (&'a str, &'a Value);

/// What is not an object counts as an empty one.
pub fn read<T: DeserializeOwned + Default>(params: &Value) -> T {
    // Since no field is required, each can be tried alone.
    let is_well_formed = |field: Field<'_>| from_fields::<T>(&[field]).is_ok();
    let well_formed = fields_where(params, &is_well_formed);

    from_fields(&well_formed).unwrap_or_default()
}

/// For `deserialize_with`, on an object whose own fields are to be read in the same way.
pub(super) fn nested<'de, D, T>(deserializer: D) -> Result<T, D::Error>
where
    D: Deserializer<'de>,
    T: DeserializeOwned + Default,
{
    Ok(read(&Value::deserialize(deserializer)?))
}

/// It is not generic, so that the page holds only one copy of it.
fn fields_where<'a>(params: &'a Value, keep: &dyn Fn(Field<'_>) -> bool) -> Vec<Field<'a>> {
    let mut kept = Vec::new();
    for (name, value) in params.as_object().into_iter().flatten() {
        let field = (name.as_str(), value);
        if keep(field) {
            kept.push(field);
        }
    }
    kept
}

fn from_fields<T: DeserializeOwned>(fields: &[Field<'_>]) -> serde_json::Result<T> {
    T::deserialize(MapDeserializer::new(fields.iter().copied()))
}
