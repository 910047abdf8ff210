//! Writes a diagram as a Mermaid flowchart, which has the double circles that its state diagrams lack.

use super::Diagram;

/// Mermaid's `maxEdges`, which a diagram cannot raise for itself.
pub const MOST_MERMAID_ARROWS: usize = 500;

/// Mermaid reads HTML and Markdown inside quotes, so every mark but the plainest is written as an entity.
fn quoted(text: &str) -> String {
    let escape = |c: char| {
        if c.is_ascii_punctuation() && c != ',' {
            format!("#{};", u32::from(c))
        } else {
            c.into()
        }
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

impl Diagram {
    /// Mermaid counts the arrow into each start too.
    pub fn mermaid_arrows(&self) -> usize {
        self.edges.len() + self.nodes.iter().filter(|node| node.is_start).count()
    }

    pub fn to_mermaid(&self) -> String {
        let mut lines = vec!["flowchart LR".to_owned()];
        for node in &self.nodes {
            let (number, rings) = (node.state.index(), if node.is_accepting { 3 } else { 2 });
            lines.push(format!(
                "  s{number}{}{}{}",
                "(".repeat(rings),
                quoted(&node.label),
                ")".repeat(rings)
            ));
            if node.is_start {
                lines.push(format!("  start{number}[\" \"] --> s{number}"));
                lines.push(format!("  style start{number} fill:none,stroke:none"));
            }
        }
        lines.extend(self.edges.iter().map(|edge| {
            format!(
                "  s{} -->|{}| s{}",
                edge.from.index(),
                quoted(&edge.label),
                edge.to.index()
            )
        }));
        lines.join("\n") + "\n"
    }
}
