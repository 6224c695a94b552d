package dev.waymark.controller.rest;

import dev.waymark.controller.access.Caller;
import io.grpc.Context;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/** Says who is calling. */
@Component
class HttpGate extends OncePerRequestFilter {
    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        Context context = Caller.anonymous(request.getRemoteAddr()).context();
        Context before = context.attach();
        try {
            chain.doFilter(request, response);
        } finally {
            context.detach(before);
        }
    }
}
