/**
 * The one way in for live readings: checks them against their assets, records those that fit, and keeps the rest with
 * the reason so that they can be sent again.
 */
package org.ropetwin.ingest.live.intake;
