package org.ringside.server.evaluate;

/** A point of a rate–distortion curve. The rate may be in any unit that both curves share. */
public record RatePoint(double rate, double decibels) {}
