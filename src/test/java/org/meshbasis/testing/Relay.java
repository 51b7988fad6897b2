package org.meshbasis.testing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Forwards a loopback port to a server of the test's own, and can be cut to stage an outage. */
public final class Relay implements AutoCloseable {

    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private volatile boolean cut;
    private volatile boolean silent;

    public Relay(InetSocketAddress target) throws IOException {
        threads.execute(() -> {
            while (!listener.isClosed()) {
                accept(target);
            }
        });
    }

    public InetSocketAddress address() {
        return new InetSocketAddress(listener.getInetAddress(), listener.getLocalPort());
    }

    private void accept(InetSocketAddress target) {
        try {
            Socket client = listener.accept();
            if (cut) {
                client.close();
                return;
            }
            Socket server = new Socket(target.getAddress(), target.getPort());
            sockets.addAll(List.of(client, server));
            threads.execute(() -> pump(client, server));
            threads.execute(() -> pump(server, client));
        } catch (IOException closed) {
            // The listener is closed, or the client has gone.
        }
    }

    private void pump(Socket from, Socket to) {
        try (from;
                to) {
            to.setTcpNoDelay(true);
            byte[] block = new byte[8192];
            for (int length; (length = from.getInputStream().read(block)) >= 0; ) {
                to.getOutputStream().write(block, 0, silent ? 0 : length);
            }
        } catch (IOException cutOff) {
            // That is what the relay is for.
        }
    }

    /** Swallows all that is sent, as a dead network does. */
    public void fallSilent() {
        silent = true;
    }

    public void setCut(boolean cut) throws IOException {
        this.cut = cut;
        for (Socket socket : cut ? sockets : Set.<Socket>of()) {
            socket.close();
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
        setCut(true);
        threads.shutdownNow();
    }
}
