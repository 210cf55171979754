/**
 * Commands that run one model of the mechanics library by itself: sockets, conductors, vibration, S-N curves and the
 * validation against published results.
 */
package org.ropetwin.cli.models;
