//! peg on bytes. Blanks follow their token, so that no alternative scans them again.

use bench_common::sink::Sink;

pub fn parse<'a, S: Sink<'a>>(text: &'a str, sink: S) -> Option<S::Value> {
    json::document(text.as_bytes(), sink).ok()
}

peg::parser! {
    grammar json() for [u8] {
        pub rule document<S: Sink<'input>>(sink: S) -> S::Value = _ v:value(sink) _ { v }

        rule value<S: Sink<'input>>(sink: S) -> S::Value
            = t:$(string()) { sink.string(t) }
            / t:$(number()) { sink.number(t) }
            / "{" _ members:member(sink) ** ("," _) "}" { sink.object(members) }
            / "[" _ items:(v:value(sink) _ { v }) ** ("," _) "]" { sink.array(items) }
            / "null" { sink.null() }
            / "true" { sink.boolean(true) }
            / "false" { sink.boolean(false) }

        rule member<S: Sink<'input>>(sink: S) -> (S::Key, S::Value)
            = key:$(string()) _ ":" _ v:value(sink) _ { (sink.key(key), v) }

        rule string() = "\"" plain() (escape() plain())* "\""
        rule plain() = quiet!{ [^ b'"' | b'\\' | 0..=0x1f]* }
        rule escape()
            = "\\" ([b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't'] / "u" [b if b.is_ascii_hexdigit()]*<4>)

        rule number() = "-"? ("0" / digits()) ("." digits())? ([b'e' | b'E'] [b'+' | b'-']? digits())?
        rule digits() = [b'0'..=b'9'] quiet!{ [b'0'..=b'9']* }

        rule _ = quiet!{ [b' ' | b'\t' | b'\n' | b'\r']* }
    }
}
