package org.meshbasis.service;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import org.meshbasis.io.FileKind;
import org.meshbasis.io.SystemFiles;
import org.meshbasis.system.KnownSystem;
import org.meshbasis.web.Json;
import org.meshbasis.web.Link;
import org.meshbasis.web.Listing;
import org.meshbasis.web.Query;
import org.meshbasis.web.Turnstile;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Sort;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** Accepts, lists, shows and deletes systems. */
@RestController
@RequestMapping("/systems")
class SystemController {

    private final SystemShelf systems;
    private final SystemRepository snapshots;

    /** The largest upload takes about 250 MB while it is read. */
    private final Turnstile uploads = new Turnstile(Runtime.getRuntime().maxMemory() > 3L << 29 ? 2 : 1, 32, "uploads");

    SystemController(SystemShelf systems, SystemRepository snapshots) {
        this.systems = systems;
        this.snapshots = snapshots;
    }

    /** The body arrives at its client's pace, so it takes its turn only once it is all here. */
    @PostMapping(produces = {MediaType.APPLICATION_JSON_VALUE, Json.ANY_DIALECT})
    ResponseEntity<StoredSystem.View> post(HttpServletRequest request) {
        return uploads.enter(
                () -> Upload.receive(request, Upload.PARAMETERS, upload -> uploads.takeTurn(() -> store(upload))));
    }

    @PostMapping(
            path = "/files",
            produces = {MediaType.APPLICATION_JSON_VALUE, Json.ANY_DIALECT})
    Map<String, List<FileKind>> identify(HttpServletRequest request) {
        return Map.of("files", uploads.enter(() -> Upload.receive(request, List.of(), Upload::kinds)));
    }

    private ResponseEntity<StoredSystem.View> store(Upload upload) {
        String name = upload.name();
        SystemFiles files = upload.read();
        String id = KnownSystem.id(files.configuration());
        boolean isNew = systems.add(id, name, files);
        StoredSystem row = systems.require(id);
        StoredSystem.View view = row.view(systems.known(row), files.warnings(), files.run());
        return ResponseEntity.status(isNew ? HttpStatus.CREATED : HttpStatus.OK)
                .header(HttpHeaders.LOCATION, view.url())
                .body(view);
    }

    @GetMapping
    Listing<StoredSystem.View> list(HttpServletRequest request) {
        PageRequest page = Listing.requested(Query.of(request, List.of("page", "size")))
                .withSort(Sort.Direction.DESC, "created", "id");
        return Listing.of(snapshots.findAll(page).map(row -> row.view(systems.known(row))), Link.to("/systems"));
    }

    @GetMapping("/{id}")
    StoredSystem.View show(@PathVariable String id, HttpServletRequest request) {
        Query.none(request);
        StoredSystem row = systems.require(id);
        return row.view(systems.known(row));
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(@PathVariable String id, HttpServletRequest request) {
        Query.none(request);
        snapshots.remove(systems.require(id).getId());
    }
}
