//! Writes a diagram as a Mermaid flowchart, which has the double circles that Mermaid's state
//! diagrams lack.

use crate::Diagram;

/// Mermaid's `maxEdges`, which a diagram cannot raise for itself.
pub const MOST_MERMAID_ARROWS: usize = 500;

impl Diagram {
    /// Mermaid counts the arrow into each start too.
    pub fn mermaid_arrows(&self) -> usize {
        let starts = self.nodes.iter().filter(|node| node.is_start);
        self.edges.len() + starts.count()
    }

    pub fn to_mermaid(&self) -> String {
        let mut lines = vec!["flowchart LR".to_owned()];

        for node in &self.nodes {
            let number = node.state.index();
            let label = quoted(&node.label);
            if node.is_accepting {
                lines.push(format!("  s{number}((({label})))"));
            } else {
                lines.push(format!("  s{number}(({label}))"));
            }

            // An arrow must come from a node, so that into a start comes from an invisible one.
            if node.is_start {
                lines.push(format!("  start{number}[\" \"] --> s{number}"));
                lines.push(format!("  style start{number} fill:none,stroke:none"));
            }
        }

        for edge in &self.edges {
            let from = edge.from.index();
            let to = edge.to.index();
            lines.push(format!("  s{from} -->|{}| s{to}", quoted(&edge.label)));
        }

        lines.join("\n") + "\n"
    }
}

/// Mermaid reads HTML and Markdown inside quotes, so every mark but the plainest is written as an
/// entity.
fn quoted(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        if character.is_ascii_punctuation() && character != ',' {
            escaped += &format!("#{};", u32::from(character));
        } else {
            escaped.push(character);
        }
    }
    format!("\"{escaped}\"")
}
