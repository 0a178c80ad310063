namespace Rootsmith.Language;

// Matrices as they are written: [a, b; c, d], [[a, b], [c, d]], and the parts T[1,4] and T[1..3, 4].
internal sealed partial class ExpressionParser
{
    /// <summary>
    /// MATLAB separates entries by spaces and rows by line breaks. Here that would silently be a product or a difference.
    /// </summary>
    private bool SpaceMaySeparateEntries => _group.Matrix is not null && source[_group.Bracket].Text == "["
        && (source[At].StartsLine || source.BracketAt(_group.Bracket).HasSemicolon);

    private void CheckSignInMatrix()
    {
        var looksLikeEntry = SpaceMaySeparateEntries && !source.IsAttached(At) && source.IsAttached(At + 1);
        if (source[At].StartsLine)
            CheckLineWithSign(looksLikeEntry);
        else if (looksLikeEntry)
            throw Ambiguous("This sign may start a new entry. If so, put a comma or a semicolon before it; if not, a space after it.");
    }

    /// <summary>Ends an entry. Returns whether another follows; if not, the matrix is complete up to its closing bracket.</summary>
    private bool ContinuesMatrix(MatrixLiteral matrix)
    {
        matrix.IsNested &= source[matrix.EntryStart].Text is "[" or "{" && source.After(matrix.EntryStart) == At;
        var separator = Next;
        if (separator is TokenKind.Comma or TokenKind.Semicolon)
            matrix.EntryStart = ++At;
        else if (separator != TokenKind.Close)
            throw Unexpected();

        var isLast = Next == TokenKind.Close;
        if (separator == TokenKind.Semicolon || isLast)
        {
            var isNested = matrix.IsNested && !source.BracketAt(_group.Bracket).HasSemicolon;
            _code.Add(new(isNested ? Operation.NestedLists : Operation.Row, _group.Bracket, _group.Arguments));
            _group.Arguments = 0;
            matrix.Rows++;
        }

        if (isLast)
            _code.Add(new(Operation.Stack, _group.Bracket, matrix.Rows));
        return !isLast;
    }

    /// <summary>Reads a name such as T[1,4], which the lexer has made one token.</summary>
    private void ReadEntry(int token)
    {
        var matrix = Scope.Stem(source[token].Text);
        var indices = IndexRange.OfName(source[token].Text)
            ?? throw source.Error(ErrorIds.InvalidIndex, $"{source.Quote(token)} is no entry of '{Source.Abridge(matrix)}'.", token);
        if (arguments is not null && arguments.TryGetValue(matrix, out var position))
            _code.Add(new(Operation.Argument, token, position));
        else
            _code.Add(new(scope.Matrices.ContainsKey(matrix) ? Operation.MatrixVariable : Operation.Call, token, Name: matrix));
        Select(token, matrix, indices);
    }

    /// <summary>Reads the ranges of T[1..3, 4], if any follow the name.</summary>
    private void ReadSlice(int token)
    {
        if (Next != TokenKind.Open || source[At].Text != "[" || !source.BracketAt(At).HasRange)
            return;
        Select(token, source[token].Text, IndexRange.ReadAll(source, At));
        At = source.After(At);
    }

    private void Select(int token, string matrix, IndexRange[] indices)
    {
        var isDeclared = scope.Matrices.ContainsKey(matrix) && arguments?.ContainsKey(matrix) != true;
        _code.Add(new(Operation.Select, token, scope.Selections.Count, isDeclared ? matrix : null));
        scope.Selections.Add(indices);
    }

    /// <summary>What is known so far of the matrix in one pair of brackets.</summary>
    private sealed class MatrixLiteral
    {
        public int Rows;
        public int EntryStart;

        /// <summary>Whether every entry so far is a list in brackets of its own.</summary>
        public bool IsNested = true;
    }
}
