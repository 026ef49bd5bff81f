package main

// version is set by the linker in release builds.
var version = "devel"

func programVersion() string { return version }
