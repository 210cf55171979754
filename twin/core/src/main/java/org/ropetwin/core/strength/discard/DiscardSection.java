package org.ropetwin.core.strength.discard;

import java.util.List;
import org.ropetwin.core.Fields;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.asset.AssetSection;
import org.ropetwin.core.asset.KeyShape;
import org.ropetwin.core.asset.Segment;
import org.ropetwin.core.units.Dimension;

/** The {@code discard-rules} of an asset file. */
public final class DiscardSection implements AssetSection<List<RuleSet>> {
    public static final DiscardSection KEY = new DiscardSection();

    private static final KeyShape RULE_SET_NAME = KeyShape.oneOf("iso-4309", "osha-standing-rope", "strength-loss");

    private static final KeyShape.Mapping RULE_SET = new KeyShape.Mapping("rule-set")
            .with("set", RULE_SET_NAME)
            .with("name segment", KeyShape.TEXT)
            .with("reference-diameter", KeyShape.of(Dimension.LENGTH))
            .with("limit", KeyShape.of(Dimension.RATIO))
            .with("lay", KeyShape.oneOf("ordinary", "lang"))
            .with("core", KeyShape.oneOf("steel", "fibre"))
            .with("outer-wires", KeyShape.COUNT)
            .with("seale combined", KeyShape.FLAG)
            .with(
                    "rules",
                    new KeyShape.Listed(new KeyShape.Mapping("rule")
                            .with("name", KeyShape.TEXT)
                            .with("measure!", KeyShape.oneOf(RuleSet.Measure.class))
                            .with("within", new KeyShape.Quantity(Dimension.LENGTH, true, null))
                            .with("limit!", KeyShape.of(Dimension.RATIO))));

    private DiscardSection() {}

    @Override
    public String key() {
        return "discard-rules";
    }

    @Override
    public KeyShape shape() {
        return new KeyShape.Listed(new KeyShape.Either(RULE_SET_NAME, RULE_SET));
    }

    @Override
    public List<RuleSet> read(Fields top, List<Segment> segments) {
        return RuleSets.read(top, segments);
    }

    public static List<RuleSet> of(Asset asset, Segment segment) {
        return asset.section(KEY).orElse(List.of()).stream()
                .filter(set -> set.segment().equals(segment.name()))
                .toList();
    }
}
