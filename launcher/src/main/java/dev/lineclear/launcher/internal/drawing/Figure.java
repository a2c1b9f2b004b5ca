package dev.lineclear.launcher.internal.drawing;

/** A finished part of the sheet, with its top left corner at the origin. */
record Figure(String svg, double width, double height) {}
