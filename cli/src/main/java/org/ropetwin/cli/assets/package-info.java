/**
 * Commands that help to write asset files: their JSON schema, and lines taken from a MoorDyn input file.
 */
package org.ropetwin.cli.assets;
