package org.meshbasis.export;

/** The formats of a basis or a pair. */
public enum ExportFormat {
    JSON("application/json", "json"),
    TEXT("text/plain", "txt"),
    CSV("text/csv", "csv"),
    C("text/x-c", "h"),
    FORTRAN("text/x-fortran", "f90");

    private final String mediaType;
    private final String extension;

    ExportFormat(String mediaType, String extension) {
        this.mediaType = mediaType;
        this.extension = extension;
    }

    public String mediaType() {
        return mediaType;
    }

    public String extension() {
        return extension;
    }
}
