package dev.waymark.db.token;

import com.google.protobuf.Timestamp;
import com.google.protobuf.util.Timestamps;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.ApiToken;
import dev.waymark.api.v1.AuditEntry;
import dev.waymark.api.v1.Failure;
import dev.waymark.db.audit.AuditLog;
import dev.waymark.db.lease.Notices;
import dev.waymark.db.sql.Columns;
import dev.waymark.db.sql.Transactions;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Each change is committed when its method returns. */
@Component
public class TokenStore {
    /** Every replica holds them all. */
    private static final int MOST_TOKENS = 20_000;

    private final Transactions transactions;
    private final JdbcClient sql;
    private final AuditLog audit;

    TokenStore(Transactions transactions, JdbcClient sql, AuditLog audit) {
        this.transactions = transactions;
        this.sql = sql;
        this.audit = audit;
    }

    /** It differs after each change of the tokens. */
    public String stamp() {
        return transactions.call(() -> sql.sql("select stamp::text from api_token_stamp")
                .query(String.class)
                .single());
    }

    /** By the SHA-256 of their secrets, in hexadecimal. */
    public Map<String, ApiToken> tokens() {
        Map<String, ApiToken> all = new HashMap<>();
        transactions.run(() -> sql.sql("select * from api_token").query(row -> {
            all.put(row.getString("sha256"), token(row));
        }));
        return all;
    }

    public void add(ApiToken token, String sha256) {
        transactions.run(() -> {
            transactions.announce(Notices.Topic.TOKENS);
            int added = sql.sql("""
                            insert into api_token (name, sha256, role, node, created_at, created_by, expires_at)
                            values (?, ?, ?, ?, ?::timestamptz, ?, ?::timestamptz) on conflict (name) do nothing""")
                    .param(token.getName())
                    .param(sha256)
                    .param(token.getRole().name())
                    .param(Columns.optional(token.getNode()))
                    .param(Timestamps.toString(token.getCreateTime()))
                    .param(Columns.escape(token.getCreatedBy()))
                    .param(token.hasExpireTime() ? Timestamps.toString(token.getExpireTime()) : null)
                    .update();
            if (added == 0) {
                throw new WaymarkException(
                        Failure.Code.CONFLICT,
                        "there is a token named " + token.getName() + "; revoke it, or take another name");
            }
            if (sql.sql("select count(*) from api_token").query(Long.class).single() > MOST_TOKENS) {
                throw WaymarkException.tooLarge("there are " + MOST_TOKENS + " tokens, which is the limit");
            }
            audit.record(AuditEntry.Kind.TOKEN, token.getName(), null, token);
        });
    }

    /** Gives the token that went, if there was one. */
    public Optional<ApiToken> remove(String name) {
        return transactions.call(() -> {
            transactions.announce(Notices.Topic.TOKENS);
            Optional<ApiToken> gone = sql.sql("delete from api_token where name = ? returning *")
                    .param(name)
                    .query((row, number) -> token(row))
                    .optional();
            audit.record(AuditEntry.Kind.TOKEN, name, gone.orElse(null), null);
            return gone;
        });
    }

    private static ApiToken token(ResultSet row) throws SQLException {
        ApiToken.Builder token = ApiToken.newBuilder()
                .setName(row.getString("name"))
                .setRole(ApiToken.Role.valueOf(row.getString("role")))
                .setNode(Columns.unescape(row.getString("node")))
                .setCreatedBy(Columns.unescape(row.getString("created_by")));
        time(row, "created_at").ifPresent(token::setCreateTime);
        time(row, "expires_at").ifPresent(token::setExpireTime);
        return token.build();
    }

    private static Optional<Timestamp> time(ResultSet row, String column) throws SQLException {
        return Optional.ofNullable(row.getTimestamp(column)).map(time -> Timestamps.fromMillis(time.getTime()));
    }
}
