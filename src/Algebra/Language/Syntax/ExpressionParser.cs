namespace Rootsmith.Language;

/// <summary>Translates the expressions among some tokens to postfix form. Open brackets wait on a stack, so nothing recurses.</summary>
/// <param name="source">The tokens.</param>
/// <param name="scope">The declared names.</param>
/// <param name="start">The first token to read.</param>
/// <param name="end">The token after the last.</param>
/// <param name="arguments">The positions of the arguments by name, when this is the body of a definition.</param>
internal sealed partial class ExpressionParser(Source source, Scope scope, int start, int end, Dictionary<string, int>? arguments = null)
{
    private const int None = -1;

    private readonly int _start = start;
    private readonly Stack<Group> _outer = new();
    private List<Instruction> _code = [];
    private Group _group = new(None, None);

    /// <summary>The index of the next token.</summary>
    public int At { get; private set; } = start;

    public TokenKind Next => At < end ? source[At].Kind : TokenKind.End;

    /// <summary>Passes the token between two expressions, and returns its index.</summary>
    public int Skip() => At++;

    /// <summary>Reads up to the first token outside brackets that cannot continue an expression.</summary>
    public List<Instruction> Read()
    {
        (_code, _group) = ([], new(None, None));
        do
        {
            while (!TryReadOperand())
                source.Cancellation.ThrowIfCancellationRequested();
            source.Cancellation.ThrowIfCancellationRequested();
        }
        while (ReadOperator());
        return _code;
    }

    /// <summary>Returns false after a sign or an opening bracket, when the operand is still to come.</summary>
    private bool TryReadOperand()
    {
        switch (Next)
        {
            case TokenKind.Plus or TokenKind.Minus:
                ref var negative = ref _group.Caret == None ? ref _group.Negative : ref _group.NegativeExponent;
                negative ^= source[At++].Kind == TokenKind.Minus;
                return false;
            case TokenKind.Open:
                Open(callee: None);
                return false;
            case TokenKind.Number:
                CheckScientificNotation();
                _code.Add(new(Operation.Number, At++));
                return true;
            case TokenKind.Name:
                return TryReadName();
            default:
                throw MissingOperand();
        }
    }

    private bool TryReadName()
    {
        var token = At++;
        var name = source[token].Text;
        if (arguments is not null && arguments.TryGetValue(name, out var position))
        {
            _code.Add(new(Operation.Argument, token, position));
        }
        else if (scope.Variables.ContainsKey(name))
        {
            _code.Add(new(Operation.Variable, token));
            return true;
        }
        else if (scope.Matrices.ContainsKey(name))
        {
            _code.Add(new(Operation.MatrixVariable, token));
        }
        else if (scope.IsEntry(name, arguments))
        {
            ReadEntry(token);
            return true;
        }
        else if (ArityOf(token) == 0)
        {
            _code.Add(Application(token));
        }
        else
        {
            if (Next != TokenKind.Open)
                throw WrongArguments(token);
            Open(token);
            return false;
        }

        ReadSlice(token);
        return true;
    }

    private int ArityOf(int token)
    {
        if (scope.Definitions.TryGetValue(source[token].Text, out var definition))
            return definition.Arity;
        return scope.BuiltinAt(token) switch
        {
            null => throw NameAdvice.Undeclared(source, token, scope, (arguments ?? []).Keys),
            var builtin when builtin.Value.IsStatement() => throw source.Error(
                ErrorIds.InvalidRelation, $"{source.Quote(token)} has no value. It is a statement of its own, like an equation.", token),
            var builtin => builtin.Value.Arity(),
        };
    }

    private Instruction Application(int callee) => scope.BuiltinAt(callee) is { } builtin
        ? new(Operation.Builtin, callee, (int)builtin)
        : new(Operation.Call, callee, ArityOf(callee));

    private void Open(int callee)
    {
        _outer.Push(_group);
        var isMatrix = callee == None && source[At].Text != "(" && source.BracketAt(At).HasSeparator;
        _group = new(At++, callee) { Matrix = isMatrix ? new() { EntryStart = At } : null };
    }

    /// <summary>Ends the term, the sum and the brackets that end at the last operand. Returns whether another must follow.</summary>
    private bool ReadOperator()
    {
        while (!ContinuesTerm())
        {
            if (_group.Negative)
                _code.Add(new(Operation.Negate, At - 1));
            _group.Negative = false;
            _group.Summands++;
            if (Next is TokenKind.Plus or TokenKind.Minus)
            {
                CheckSignInMatrix();
                return true;
            }

            if (_group.Summands > 1)
                _code.Add(new(Operation.Sum, _group.Bracket == None ? At - 1 : _group.Bracket, _group.Summands));
            _group.Summands = 0;
            _group.Arguments++;
            if (_group.Bracket == None)
                return false;
            if (Next == TokenKind.Comma && _group.Callee != None)
            {
                At++;
                return true;
            }

            if (_group.Matrix is { } matrix && ContinuesMatrix(matrix))
                return true;
            Close();
        }

        return true;
    }

    /// <summary>Emits the power and the product that the last operand ends. Returns whether the term has a further operand.</summary>
    private bool ContinuesTerm()
    {
        if (Next == TokenKind.Power)
        {
            if (_group.Caret != None)
                throw source.Error(ErrorIds.AmbiguousNotation, "Programs differ on a^b^c. Write a^(b^c) or (a^b)^c.", At);
            _group.Caret = At++;
            return true;
        }

        if (_group.NegativeExponent)
            _code.Add(new(Operation.Negate, _group.Caret));
        if (_group.Caret != None)
            _code.Add(new(Operation.Power, _group.Caret));
        var divides = source[_group.Operator].Kind == TokenKind.Divide;
        if (_group.Operator != None)
            _code.Add(new(divides ? Operation.Divide : Operation.Multiply, _group.Operator));
        (_group.Caret, _group.NegativeExponent, _group.Operator) = (None, false, None);

        if (Next is TokenKind.Times or TokenKind.Divide)
        {
            if (divides && source[At].Text == "//")
                throw Ambiguous("Julia reads a/b//c as a/(b/c), and other programs as (a/b)/c. Add brackets.");
            _group.Operator = At++;
        }
        else if (Next is TokenKind.Number or TokenKind.Name or TokenKind.Open)
        {
            CheckJuxtaposition(divides);
            _group.Operator = At;
        }

        return _group.Operator != None;
    }

    private void Close()
    {
        if (Next != TokenKind.Close)
            throw Unexpected();
        At++;
        if (_group.Callee is not None and var callee)
        {
            if (_group.Arguments != ArityOf(callee))
                throw WrongArguments(callee);
            _code.Add(Application(callee));
        }

        _group = _outer.Pop();
    }

    /// <summary>The unfinished sum inside one pair of brackets. Tokens are given by index.</summary>
    private sealed class Group(int bracket, int callee)
    {
        public readonly int Bracket = bracket;
        public readonly int Callee = callee;

        /// <summary>Not null when the brackets hold a matrix.</summary>
        public MatrixLiteral? Matrix;

        /// <summary>Whether a line that starts with a sign has been met here. The first one decides for all.</summary>
        public bool HasLineWithSign;
        public int Arguments;
        public int Summands;
        public bool Negative;

        /// <summary>The * or / that waits for its right operand. For a product with no sign, the first token of that operand.</summary>
        public int Operator = None;
        public int Caret = None;
        public bool NegativeExponent;
    }
}
