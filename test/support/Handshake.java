import java.io.File;
import java.net.InetAddress;
import java.security.KeyStore;
import javax.net.ssl.*;

/** For each four arguments (key store, trust store, their password, the key's), one TLS handshake on loopback. */
public class Handshake {
  public static void main(String[] args) throws Exception {
    for (int at = 0; at < args.length; at += 4) {
      char[] password = args[at + 2].toCharArray();
      KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
      keys.init(KeyStore.getInstance(new File(args[at]), password), args[at + 3].toCharArray());
      TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
      trust.init(KeyStore.getInstance(new File(args[at + 1]), password));
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
      System.out.println(outcome(context));
    }
  }

  static String outcome(SSLContext context) throws Exception {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    try (var server = context.getServerSocketFactory().createServerSocket(0, 1, loopback);
        var client = (SSLSocket) context.getSocketFactory().createSocket(loopback, server.getLocalPort())) {
      new Thread(() -> {
        try (var peer = server.accept()) {
          peer.getOutputStream().write(1);
          peer.getInputStream().read();
        } catch (Exception refused) {
          // The client reports it.
        }
      }).start();
      client.getInputStream().read();
      return "ok";
    } catch (SSLException error) {
      return error.getMessage();
    }
  }
}
