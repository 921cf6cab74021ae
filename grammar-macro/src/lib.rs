//! The `grammar!` macro. Depend on `grammar-runtime`, which re-exports it.

mod emit;
mod ids;
mod scanner;
