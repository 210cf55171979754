/**
 * What an asset is made of: segments, ropes, curves, channels and limits. Mechanisms add keys of their own as sections.
 */
package org.ropetwin.core.asset;
