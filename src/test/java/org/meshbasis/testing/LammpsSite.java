package org.meshbasis.testing;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Stands in for LAMMPS's download site, on loopback. It has the headers of the recent LAMMPS, under that release's name. */
public final class LammpsSite implements AutoCloseable {
    private final HttpServer server;
    private final List<String> requests = new CopyOnWriteArrayList<>();

    public LammpsSite() throws IOException {
        Path source = Lammps.Version.RECENT.source(), folder = Tools.scratch("site");
        String name = "lammps-"
                + Tools.read(source.resolve("src/version.h"))
                        .replaceFirst("(?s).*LAMMPS_VERSION \"([^\"]+)\".*", "$1")
                        .replace(" ", "");
        String pack = "cd \"$0\" && find src third_party -name '*.h*' | tar -czf \"$1\" --transform \"s,^,$2/,\" -T -";
        Path archive = folder.resolve("archive");
        Tools.run(folder, "bash", "-c", pack, source.toString(), archive.toString(), name)
                .expectSuccess();
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            try (exchange) {
                requests.add(exchange.getRequestURI().getPath());
                if (exchange.getRequestURI().getPath().equals("/tars/" + name + ".tar.gz")) {
                    exchange.sendResponseHeaders(200, Files.size(archive));
                    Files.copy(archive, exchange.getResponseBody());
                } else {
                    exchange.sendResponseHeaders(404, -1);
                }
            }
        });
        server.start();
    }

    /** For the installer's environment. */
    public String setting() {
        return "MESHBASIS_LAMMPS_SITE=http://127.0.0.1:" + server.getAddress().getPort() + "/tars";
    }

    public List<String> requests() {
        return requests;
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
