package dev.waymark.topology.advert;

import dev.waymark.topology.Area;

/** Where an advertisement belongs. A newer one for the same place replaces it. */
public record Place(Area area, Vertex vertex) {
    public static Place of(Advert advert) {
        return new Place(advert.area(), advert.vertex());
    }
}
