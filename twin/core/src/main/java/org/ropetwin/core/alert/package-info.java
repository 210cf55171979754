/**
 * Shares the excursions that rules find out among alerts, and keeps what people have done about them.
 */
package org.ropetwin.core.alert;
