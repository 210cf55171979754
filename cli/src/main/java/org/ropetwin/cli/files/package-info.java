/**
 * Commands that read a logger file with no twin and no service: what it holds, and its rainflow cycles.
 */
package org.ropetwin.cli.files;
