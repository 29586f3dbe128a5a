package org.pcal.core;

/**
 * Something that a plugin offers.
 *
 * @param kind {@code target}, {@code tier}, {@code learner}, {@code optimizer}, {@code interval} or
 *     {@code format}
 * @param name the name by which a model asks for it
 * @param description one line, with its options
 * @param plugin the plugin's class
 */
public record Extension(String kind, String name, String description, String plugin) {}
