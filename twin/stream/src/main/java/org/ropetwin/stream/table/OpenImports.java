package org.ropetwin.stream.table;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.Json;
import org.ropetwin.core.asset.Asset;
import org.ropetwin.core.fleet.SharedTable;

/**
 * The fleet imports that twins are still applying. Until one is whole, every instance lists its assets as they were before
 * it. An import that is not renewed lapses, so an importer that dies hides nothing for long.
 */
public final class OpenImports {
    public static final Duration LAPSES_AFTER = Duration.ofMinutes(1);

    private static final String TABLE = "imports";

    record Announced(List<String> created, List<String> changed, long untilMillis) {}

    private record Open(Set<String> created, Map<String, Asset> before, long untilMillis) {}

    private final Map<String, Open> open = new ConcurrentHashMap<>();
    private final SharedTable table;
    private final Clock clock;
    private final Function<String, Optional<Asset>> assets;
    private final Consumer<String> revealed;

    /** {@code revealed} is called with each new asset, once its import is whole. */
    OpenImports(SharedTables tables, Clock clock, Function<String, Optional<Asset>> assets, Consumer<String> revealed) {
        this.clock = clock;
        this.assets = assets;
        this.revealed = revealed;
        table = tables.table(TABLE);
        tables.listen(TABLE, this::changed);
    }

    /** Completes once stored. Call it before the log has any of the import, and again to renew it. */
    public CompletableFuture<Void> announce(String id, Set<String> imported) {
        Open known = open.get(id);
        Map<Boolean, List<String>> isNew = imported.stream()
                .collect(Collectors.partitioningBy(asset -> known == null
                        ? assets.apply(asset).isEmpty()
                        : known.created().contains(asset)));
        return table.put(
                id,
                Json.tree(new Announced(
                        isNew.getOrDefault(true, List.of()),
                        isNew.getOrDefault(false, List.of()),
                        clock.millis() + LAPSES_AFTER.toMillis())));
    }

    /** Also clears away those that lapsed. */
    public CompletableFuture<Void> end(String id) {
        return CompletableFuture.allOf(open.entrySet().stream()
                .filter(each -> each.getKey().equals(id) || each.getValue().untilMillis() < clock.millis())
                .map(each -> table.put(each.getKey(), null))
                .toArray(CompletableFuture[]::new));
    }

    private void changed(String id, @Nullable JsonNode value) {
        if (value == null) {
            Open ended = open.remove(id);
            if (ended != null) {
                ended.created().forEach(revealed);
            }
            return;
        }
        Announced announced = Json.MAPPER.convertValue(value, Announced.class);
        Map<String, Asset> before = new HashMap<>();
        announced.changed().forEach(asset -> assets.apply(asset).ifPresent(was -> before.put(asset, was)));
        open.merge(
                id,
                new Open(Set.copyOf(announced.created()), before, announced.untilMillis()),
                (first, renewed) -> new Open(first.created(), first.before(), renewed.untilMillis()));
    }

    /** One steady picture, for one list. */
    View view() {
        long now = clock.millis();
        return new View(
                open.values().stream().filter(each -> each.untilMillis() >= now).toList());
    }

    static final class View {
        private final List<Open> imports;

        private View(List<Open> imports) {
            this.imports = imports;
        }

        boolean shows(String asset) {
            return imports.stream().noneMatch(each -> each.created().contains(asset));
        }

        Asset shown(Asset asset) {
            return imports.stream()
                    .map(each -> each.before().get(asset.id()))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(asset);
        }
    }
}
