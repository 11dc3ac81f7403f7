//! Terms of a weight table to nodes.
