//! The score, and the methods that pick k nodes.
