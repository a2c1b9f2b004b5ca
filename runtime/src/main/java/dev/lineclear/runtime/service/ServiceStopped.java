package dev.lineclear.runtime.service;

/** Published when a service can never go on: it has been replaced, or a log that it needs is damaged. */
public record ServiceStopped(String why) {}
